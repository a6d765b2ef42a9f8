import { readFileSync } from 'node:fs';
import { type Day, formatDay } from '../core/calendar/day.js';
import { packagePath } from '../core/files/package-files.js';
import { encodeData } from './data/encode-data.js';
import type { ReportData } from './data/report-data.js';

/** The browser itself refuses any request that the page might make. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const WITHOUT_SCRIPTS =
  'This report draws itself with JavaScript. The same figures are in the files beside it.';

/** The build bundles them from the folder `page`. */
const pageFile = (name: string): Buffer => readFileSync(packagePath('dist', 'page', name));

/**
 * The report for a scored day, as one page that needs nothing else. Users' text is only ever in its
 * JSON. It comes in pieces, to be written one after another.
 */
export function reportHtml(data: ReportData, date: Day): (string | Buffer)[] {
  const start = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>Systemic risk report, ${formatDay(date)}${data.synthetic ? ' (synthetic data)' : ''}</title>
<link rel="icon" href="data:,">
<style>${pageFile('report.css')}</style>
</head>
<body>
<noscript>${WITHOUT_SCRIPTS}</noscript>
<script id="data" type="application/json">`;

  return [
    start,
    encodeData(data),
    '</script>\n<script>',
    pageFile('report.js'),
    '</script>\n</body>\n</html>\n',
  ];
}
