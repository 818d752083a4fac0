format: 1
name: lab-plc
description: The PLC keeps the time, against `rig serve --bench lab-plc`
timing: plc
scan_ms: 10
racks:
  main:
    profile: simulated
    address: 127.0.0.1:5020
    timeout_ms: 2000
    watchdog_ms: 5000
signals: in-order
supply:
  profile: simulated-supply
  resource: simulated
  ceiling_v: 45
  current_limit_a: 15
