"""Flies a water rocket. Cultivar starts this once for each worker, and sends a line for each design."""
import json
import math
import sys


def fly(water, pressure, angle):
    mass = 0.15 + 2 * water  # A two-litre bottle, in kilograms.
    energy = pressure * 200 * (1 - water) * (1 - (1 - water) ** 0.4) / 0.4
    speed = 0.6 * math.sqrt(energy / water) * math.log(mass / 0.15)
    across, up = speed * math.cos(math.radians(angle)), speed * math.sin(math.radians(angle))
    x = y = height = 0.0
    while True:
        drag = 1 + 0.002 * math.hypot(across, up)
        across, up = across / drag, (up - 1.96) / drag
        if y + 0.2 * up < 0:
            return {"distance": x - across * y / up, "height": height, "speed": speed}
        x, y = x + 0.2 * across, y + 0.2 * up
        height = max(height, y)


print(json.dumps({"ready": True}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], "result": fly(**request["values"])}), flush=True)
