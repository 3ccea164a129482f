import { BoxAndWiskers, BoxPlotController } from '@sgratzl/chartjs-chart-boxplot'
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
  type ChartOptions,
} from 'chart.js'
import annotation from 'chartjs-plugin-annotation'
import zoom from 'chartjs-plugin-zoom'
import { token } from './theme.ts'

Chart.register(
  ...[BarController, BoxPlotController, LineController, ScatterController],
  ...[BarElement, BoxAndWiskers, LineElement, PointElement],
  ...[CategoryScale, LinearScale, LogarithmicScale],
  ...[Filler, Legend, Tooltip, annotation, zoom],
)

/** A chart's own options, over those that all have. */
export function optionsOf({ options }: ChartConfiguration): ChartOptions {
  Chart.defaults.font.family = token('font-text')
  return { animation: false, maintainAspectRatio: false, ...options }
}
