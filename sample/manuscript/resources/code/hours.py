"""Prints the hour lines of a level sundial."""

import sys
from math import atan2, cos, degrees, radians, sin


def hour_line(latitude: float, hours: float) -> float:
    turn = radians(15 * hours)  # 360° in 24 hours
    tilt = sin(radians(latitude))
    return degrees(atan2(tilt * sin(turn), cos(turn)))


for hour in range(1, 7):
    angle = hour_line(float(sys.argv[1]), hour)
    print(f"{hour} h  {angle:.1f}°")
