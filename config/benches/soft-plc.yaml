format: 1
name: soft-plc
description: The rig is Modbus TCP remote I/O, which a soft PLC polls in real time
racks:
  main:
    driver: remote-io
    profile: remote-io
    address: 127.0.0.1:5021  # where the rig listens
    first_poll_s: 60
    watchdog_ms: 2000  # a master that does not poll for so long in a case has failed it
signals: in-order
controller: simulated
