# Installs or upgrades RoomEdge, and writes each room's file: ansible-playbook -i inventory.yaml rooms.yaml
- name: Set up the rooms
  hosts: rooms
  become: true
  gather_facts: false
  # One room first, so that a mistake does not reach them all.
  serial: [1, 25]
  tasks:
    - name: Copy the package
      ansible.builtin.copy:
        src: "{{ roomedge_deb }}"
        dest: /var/cache/roomedge.deb
        mode: "0644"

    - name: Install the package
      ansible.builtin.apt:
        deb: /var/cache/roomedge.deb

    - name: Write the broker's password
      ansible.builtin.copy:
        content: "{{ mqtt_password }}"
        dest: /etc/roomedge/mqtt-password
        group: roomedge
        mode: "0640"
      no_log: true
      notify: Apply the room file

    - name: Write the room file, if it passes the check
      ansible.builtin.template:
        src: room.yaml.j2
        dest: /etc/roomedge/room.yaml
        group: roomedge
        mode: "0640"
        validate: roomedge check --config %s
      notify: Apply the room file

  handlers:
    # This also starts a service that is not running yet.
    - name: Apply the room file
      ansible.builtin.systemd:
        name: roomedge
        state: reloaded
