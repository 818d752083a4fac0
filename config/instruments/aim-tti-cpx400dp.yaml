format: 1
name: Aim-TTi CPX400DP
kind: supply
tried_on_device: false
documented: The commands, which are not SCPI; 60 V; port 9221.
unconfirmed: The accuracy, which is set wide.
max_v: 60
accuracy_v: 0.3
set_volts: V{channel}V {value}
set_amps: I{channel} {value}
output_on: OP{channel} 1
output_off: OP{channel} 0
measure_volts: V{channel}O?
measure_amps: I{channel}O?
