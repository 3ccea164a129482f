<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Ending, Pose, Scene } from '#shared/subjects/replay.ts'
import { degreesOf, signed } from './words.ts'

/** In metres. The tasks take the cart for a point, so its size is only for show. */
const CART = { width: 0.44, height: 0.16, wheel: 0.04 }
const RAIL = CART.height + CART.wheel
const MOST_ARROW = 0.45
/** In pixels, below the rail. */
const FOOT = 30

/** `loss` is marked where it happened. `isClose` follows the cart, where the whole track would be too small. */
const props = defineProps<{ scene: Scene; pose: Pose; loss?: Ending; isClose: boolean }>()
const { width, height } = useElementSize(useTemplateRef('stage'))

const longest = computed(() => Math.max(...props.scene.poles))
/** Pixels to a metre, the same both ways. */
const scale = computed(() => {
  const across = props.isClose ? 2 * longest.value : 2 * props.scene.reach + 1.5
  return Math.max(1, Math.min(width.value / across, (height.value - FOOT - 24) / (longest.value + RAIL)))
})
const px = (metres: number): number => metres * scale.value
/** The origin is at the hinges' height, in the middle of the track. */
const camera = computed(() => {
  const slack = Math.max(0, px(props.scene.reach + 0.75) - width.value / 2)
  const middle = Math.max(-slack, Math.min(slack, px(props.pose[0])))
  return `translate(${width.value / 2 - middle} ${(height.value - FOOT + 12 + px(longest.value - RAIL)) / 2})`
})
const marks = computed(() => {
  const count = Math.floor(props.scene.reach * 2)
  return Array.from({ length: 2 * count + 1 }, (_, mark) => (mark - count) / 2)
})
const poles = computed(() =>
  props.scene.poles.map((metres, pole, { length: count }) => {
    const length = px(metres)
    const [x, y] = [length * Math.sin(props.scene.mostAngle), -length * Math.cos(props.scene.mostAngle)]
    return {
      ...{ length, x, y, degrees: degreesOf(props.pose[1 + pole]) },
      hinge: px(0.24 * (pole - (count - 1) / 2)),
      fan: `M0 0 L${-x} ${y} A${length} ${length} 0 0 1 ${x} ${y} Z`,
    }
  }),
)
const arrow = computed(() => {
  const share = (props.pose.at(-1) ?? 0) / props.scene.mostForce
  const [side, length] = [Math.sign(share), px(MOST_ARROW * Math.abs(share))]
  const [start, head] = [side * (px(CART.width / 2) + 3), Math.min(7, length)]
  return `M${start} ${px(CART.height / 2)} h${side * length} m${-side * head} ${-head} l${side * head} ${head} l${-side * head} ${head}`
})
</script>

<template>
  <div ref="stage" class="stage">
    <svg role="img" :aria-label="`A cart with ${poles.length === 1 ? 'a pole' : 'two poles'} on its track`">
      <g v-if="width > 0" :transform="camera">
        <g :transform="`translate(0 ${px(RAIL)})`">
          <path class="rail" :d="`M${-px(scene.reach)} 0 H${px(scene.reach)}`" />
          <g v-for="mark in marks" :key="mark" :transform="`translate(${px(mark)} 0)`">
            <path class="mark" d="M0 0 v6" />
            <text v-if="Number.isInteger(mark)" y="21">{{ signed(mark, 0) }} m</text>
          </g>
          <path
            v-for="side in [-1, 1]"
            :key="side"
            class="end"
            :class="{ lost: loss?.cause === 'track' && side * pose[0] > 0 }"
            :d="`M${side * px(scene.reach)} 12 V${-px(RAIL + 0.1)}`"
          />
        </g>
        <g class="cart" :transform="`translate(${px(pose[0])} 0)`">
          <g v-for="({ hinge, fan, x, y }, pole) in poles" :key="pole" :transform="`translate(${hinge} 0)`">
            <path class="fan" :d="fan" />
            <text v-if="pole === 0" :x="x + 16" :y="y + 4">
              {{ Math.round(degreesOf(scene.mostAngle)) }}°
            </text>
          </g>
          <rect :x="-px(CART.width / 2)" :width="px(CART.width)" :height="px(CART.height)" :rx="px(0.025)" />
          <circle
            v-for="side in [-1, 1]"
            :key="side"
            :cx="side * px(0.13)"
            :cy="px(CART.height)"
            :r="px(CART.wheel)"
          />
          <path class="force" :d="arrow" />
          <path
            v-for="({ hinge, length, degrees }, pole) in poles"
            :key="pole"
            class="pole"
            :class="{ second: pole > 0, lost: loss?.pole === pole }"
            :d="`M0 0 V${-length}`"
            :stroke-width="Math.max(3, px(0.025))"
            :transform="`translate(${hinge} 0) rotate(${degrees})`"
          />
        </g>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  flex: 1;
  min-height: 90px;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}

text {
  fill: var(--muted);
  font-size: 11px;
  text-anchor: middle;
}

.rail,
.mark {
  stroke: var(--border-strong);
}

.rail,
.end {
  stroke-width: 3;
}

.end {
  stroke: var(--muted);
}

.fan {
  fill: var(--sunken);
  stroke: var(--border-strong);
  stroke-dasharray: 4 4;
}

rect {
  fill: var(--muted);
}

circle {
  fill: var(--surface);
  stroke: var(--muted);
  stroke-width: 2;
}

.force {
  stroke: var(--series-5);
  stroke-width: 2.5;
}

.pole {
  stroke: var(--series-1);
}

.second {
  stroke: var(--series-3);
}

.lost {
  stroke: var(--danger);
}
</style>
