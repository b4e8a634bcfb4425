// Only these parts of ECharts are bundled. Its SVG renderer writes style attributes, which the CSP forbids.
import { BarChart, type BarSeriesOption, LineChart, type LineSeriesOption } from 'echarts/charts';
import { BrushComponent, GridComponent, MarkLineComponent, TooltipComponent } from 'echarts/components';
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

use([BarChart, LineChart, BrushComponent, GridComponent, MarkLineComponent, TooltipComponent, CanvasRenderer]);

export { type ECharts, init } from 'echarts/core';
export type Series = BarSeriesOption | LineSeriesOption;
