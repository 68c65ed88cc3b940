# No real panel: CTA-861's 1080p60 on two LVDS channels, which simulate faster than eDP.
format: 1
model: full-hd-lvds
interface: lvds
channels: 2
mapping: jeida-18
modeline: 148.5 1920 2008 2052 2200 1080 1084 1089 1125
width_mm: 344.16
height_mm: 193.59
power_ms: {t2: {min: 0, max: 50}, t3: {min: 0, max: 50}, t4: {min: 400}, t5: {min: 200}, t6: {min: 200}}
