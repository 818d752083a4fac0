# The pins of the ATmega2560.
format: 1

to_controller:
  PA0: t1.a.approach.outer
  PA1: t1.a.approach.inner
  PA2: t1.a.release
  PA3: t1.b.approach.outer
  PA4: t1.b.approach.inner
  PA5: t1.b.release
  PA6: barrier.1.up
  PA7: barrier.1.down
  PC0: barrier.2.up
  PC1: barrier.2.down
  PC2: road_light.1.intact
  PC3: road_light.2.intact
  PC4: barrier.1.lamp.1.intact
  PC5: barrier.1.lamp.2.intact
  PC6: barrier.2.lamp.1.intact
  PC7: barrier.2.lamp.2.intact
  PF0: t1.a.signal.white.intact
  PF1: t1.a.signal.yellow.intact
  PF2: t1.a.disorder.white.intact
  PF3: t1.a.disorder.yellow.1.intact
  PF4: t1.a.disorder.yellow.2.intact
  PF5: t1.b.signal.white.intact
  PF6: t1.b.signal.yellow.intact
  PF7: t1.b.disorder.white.intact
  PK0: t1.b.disorder.yellow.1.intact
  PK1: t1.b.disorder.yellow.2.intact
  PK2: mains.ok
  PK3: battery.ok
  PK4: detection_supply.ok
  PK5: b1.on
  PK6: b1.off
  PK7: b1.cut_out
  PL0: b1.barriers_out
  PL1: b1.force_down
  PL2: b1.force_up
  PL3: service_switch
  PL4: false  # spare
  PL5: false  # spare
  PL6: false  # spare
  PL7: false  # spare

from_controller:
  road_light.1: PB0
  road_light.2: PB1
  barrier.1.lamp.1: PB2
  barrier.1.lamp.2: PB3
  barrier.2.lamp.1: PB4
  barrier.2.lamp.2: PB5
  t1.a.signal.white: PB6
  t1.a.signal.yellow: PB7
  t1.a.disorder.white: PD0
  t1.a.disorder.yellow.1: PD1
  t1.a.disorder.yellow.2: PD2
  t1.b.signal.white: PD3
  t1.b.signal.yellow: PD4
  t1.b.disorder.white: PD5
  t1.b.disorder.yellow.1: PD6
  t1.b.disorder.yellow.2: PD7
  bell: PE0
  barrier.1.lower: PE1
  barrier.1.raise: PE2
  barrier.2.lower: PE3
  barrier.2.raise: PE4
  b1.lamp: PE5
  remote.out_of_normal: PE6
  remote.major_fault: PE7
  remote.minor_fault: PH0
  fault_lamp: PH1
