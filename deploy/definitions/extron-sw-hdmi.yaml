# yaml-language-server: $schema=../definition.schema.json
#
# Extron SW2 HDMI and SW4 HDMI switchers: a text protocol, on a device without power control.
# From the Extron SW HDMI Series User Guide, pages 20 (errors), 22 and 23 (commands):
# https://www.manualsdir.com/manuals/355990/extron-electronics-sw-hdmi-series-user-guide.html?page=28
# Not tried on a real switcher. Those pages do not give the speed or the form of the notice, so check both.

name: SW HDMI
manufacturer: Extron
serial: {baud: 9600}
format: text
framing:
  terminator: "\r\n"
  request_terminator: none        # a command's own last character ends it

errors:
  - {reply: E01, means: the switcher has no such input}
  - {reply: E06, means: inputs cannot be chosen while auto-input switching is on}
  - {reply: E10, means: the switcher does not know the command, outcome: unsupported}
  - {reply: E13, means: the value is out of range}

controls:
  input:
    values: {hdmi1: 1, hdmi2: 2, hdmi3: 3, hdmi4: 4, none: 0}     # an SW2 has only the first two
    set: {send: "{value}!", reply: "In{value} All"}
    get: {send: I, reply: "V{value} F{*}"}
    notice: "In{value} All"
  blank:
    values: {on: 1, off: 0}
    set: {send: "{value}B", reply: "Vmt{value}"}
    get: {send: I, reply: "V{*} Vmt{value} Amt{*}"}     # B reads it too, but its bare 0 or 1 could be taken for another answer
  mute:
    values: {on: 1, off: 0}
    set: {send: "{value}Z", reply: "Amt{value}"}
    get: {send: I, reply: "V{*} Amt{value}"}
  front_panel_lock:
    kind: switch
    category: setup
    values: {on: 1, off: 0}
    set: {send: "{value}X", reply: "Exe{value}"}
    get: {send: X, reply: "{value}"}
  firmware:
    kind: reading
    poll: once
    get: {send: Q, reply: "{value}"}
