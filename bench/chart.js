const ROW = 44;
const LEFT = 340;
const SCALE = 260;

/** Bars of our time as a share of the peer's, as SVG. */
export function chart(rows) {
  const width = LEFT + SCALE * Math.max(1.1, ...rows.map(({ ratio }) => ratio)) + 60;
  const height = ROW * rows.length + 44;
  const text = (x, y, content, attributes = "") =>
    `<text x="${x.toFixed(0)}" y="${y}" ${attributes}>${content.replaceAll("`", "").replaceAll("<", "&lt;")}</text>`;
  const bars = rows.flatMap(({ work, against, ratio }, index) => {
    const top = 36 + ROW * index;
    return [
      text(LEFT - 10, top + 12, work, 'text-anchor="end"'),
      text(
        LEFT - 10,
        top + 28,
        `against ${against}`,
        'text-anchor="end" fill="#59636e" font-size="12"',
      ),
      `<rect x="${LEFT}" y="${top + 4}" width="${(SCALE * ratio).toFixed(0)}" height="22" fill="#2f6fb7"/>`,
      text(LEFT + SCALE * ratio - 6, top + 20, ratio.toFixed(2), 'text-anchor="end" fill="white"'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width.toFixed(0)}" height="${height}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    text(LEFT, 20, "Time; shorter is faster", 'fill="#59636e"'),
    text(LEFT + SCALE, 20, "the peer", 'text-anchor="middle"'),
    `<path d="M${LEFT + SCALE} 28V${height - 8}" stroke="black" stroke-dasharray="4"/>`,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
