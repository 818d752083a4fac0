format: 1
name: Aim-TTi CPX400DP
kind: supply
tried_on_device: false
documented: The commands, which are not SCPI; 60 V; port 9221; up to 5 s for V1V to settle.
unconfirmed: The accuracy, which is set wide; 20 A, which it gives at low voltages only.
max_v: 60
max_a: 20
accuracy_v: 0.3
busy_ms: 5000
set_volts: V{channel}V {value}
set_amps: I{channel} {value}
output_on: OP{channel} 1
output_off: OP{channel} 0
measure_volts: V{channel}O?
measure_amps: I{channel}O?
