# yaml-language-server: $schema=../room.schema.json
#
# A larger room: a projector, two panels on one line, an HDMI switcher, a screen on MQTT, and a wall panel.

room: hall-a
name: Lecture hall A

mqtt:
  host: broker.example
  tls: true
  username: hall-a                # the password is the systemd credential mqtt-password

displays:
  projector:
    name: Main projector
    protocol: nec-projector
    model: NP-V260X
    port: /dev/serial/by-id/usb-FTDI_FT232R_USB_UART_A1B2C3-if00-port0
    baud: 9600                    # as set in the projector's menu; slower suits a long cable
    inputs: {switcher: hdmi1, lectern: computer1}
    limits: {volume: {max: 24}}
    timing: {cool_down: 2m}
  left: &panel                    # two panels in a chain share a port, and differ by address
    protocol: nec-plasma
    port: /dev/serial/by-path/platform-xhci-hcd.0-usb-0:2:1.0-port0
    address: 1
  right:
    <<: *panel
    address: 2
  switcher:
    protocol: custom
    definition: ../definitions/extron-sw-hdmi.yaml
    port: tcp://serial-server.example:4001
    inputs: {laptop: hdmi1, camera: hdmi2}

scenes:
  laptop:
    - publish: {topic: hall-a/screen/set, payload: down}
    - projector: {power: on, input: switcher, volume: 18}     # these four run side by side
      left: {power: on}
      right: {power: on}
      switcher: {input: laptop}
  all-off:
    - {projector: {power: off}, left: {power: off}, right: {power: off}}
    - wait: 5s
    - publish: {topic: hall-a/screen/set, payload: up}

expanders:
  front: {address: 0x20, interrupt: GPIO4}

buttons:
  start:  {pin: GPIO17, led: GPIO27, press: {scene: laptop}, hold: {scene: all-off}}
  camera: {pin: front.A0, led: front.B0, press: {switcher: {input: camera}}}
  blank:  {pin: front.A1, led: front.B1, press: {projector: {blank: toggle}}, double: {projector: {freeze: toggle}}}
  help:   {pin: front.A2, name: Call for help, press: {publish: {topic: helpdesk/call, payload: hall-a}}}

knobs:
  volume: {pins: [GPIO5, GPIO6], display: projector, control: volume}

auto_off: {no_signal: 20m, at: "22:30", scene: all-off}

web: {listen: "127.0.0.1:8080"}
