# A dashboard card for the room "lecture-1", with a display "projector" and the scenes "present" and "all-off".
# Edit a dashboard, add a card, choose "Manual" and paste this.
type: vertical-stack
cards:
  - type: horizontal-stack
    cards:
      - type: button
        name: Present
        icon: mdi:presentation-play
        entity: scene.lecture_1_scene_present
        tap_action: {action: perform-action, perform_action: scene.turn_on, target: {entity_id: scene.lecture_1_scene_present}}
      - type: button
        name: All off
        icon: mdi:power
        entity: scene.lecture_1_scene_all_off
        tap_action: {action: perform-action, perform_action: scene.turn_on, target: {entity_id: scene.lecture_1_scene_all_off}}
  - type: entities
    title: Lecture room 1
    show_header_toggle: false
    entities:
      - {entity: switch.lecture_1_projector_power, name: Power}
      - {entity: sensor.lecture_1_projector_phase, name: Phase}
      - {entity: select.lecture_1_projector_input, name: Input}
      - {entity: number.lecture_1_projector_volume, name: Volume}
      - {entity: switch.lecture_1_projector_mute, name: Mute}
      - {entity: switch.lecture_1_projector_blank, name: Blank picture}
      - {entity: switch.lecture_1_panel_lock, name: Lock the wall panel}
  - type: glance
    entities:
      - {entity: binary_sensor.lecture_1_projector_link, name: Link}
      - {entity: sensor.lecture_1_projector_lamp_hours, name: Lamp}
      - {entity: sensor.lecture_1_projector_faults, name: Faults}
