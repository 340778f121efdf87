# yaml-language-server: $schema=../room.schema.json
#
# One room. `roomedge detect` prints the displays that it finds, ready to paste here.
# After a change, run `roomedge check` and then `systemctl reload roomedge`.
# Indent with spaces. Only `room` and one display with `protocol` and `port` are required.

room: my-room                     # part of every MQTT topic; a-z 0-9 _ -
# name: Lecture room 1

displays:
  projector:
    protocol: nec-projector       # `roomedge protocols` lists them, with their models and controls
    port: /dev/ttyUSB0            # better its name in /dev/serial/by-id; or tcp://host:port
    # model: NP-V260X
    # baud: 9600
    # inputs: {laptop: hdmi1, lectern: computer1}
    # limits: {volume: {max: 24}}

# Without this section the room runs on its buttons alone.
# mqtt:
#   host: broker.example
#   username: my-room
#   password_file: /etc/roomedge/mqtt-password
#   tls: true

# scenes:
#   present:
#     - projector: {power: on, input: hdmi1, volume: 18}
#   all-off:
#     - projector: {power: off}

# Pins are GPIO numbers, not positions on the header. A button connects its pin to ground.
# buttons:
#   power:  {pin: 17, led: 27, press: {projector: {power: toggle}}, hold: {scene: all-off}}
#   laptop: {pin: 22, led: 23, press: {scene: present}}
#   louder: {pin: 24, repeat: true, press: {projector: {volume: up}}}

# knobs:
#   volume: {pins: [5, 6], display: projector, control: volume}

# auto_off: {no_signal: 20m, at: "22:30", scene: all-off}

# The technician's page. Any address but loopback also needs `token_file`.
# web: {listen: "127.0.0.1:8080"}
