/** The number of columns that makes `count` tiles of one shape largest in an area, and their width then. */
export function fitTiles(
  count: number,
  area: { width: number; height: number },
  tile: { aspect: number; gap: number; caption: number },
): { columns: number; width: number } {
  let best = { columns: 1, width: 0 };
  for (let columns = 1; columns <= count; columns++) {
    const rows = Math.ceil(count / columns);
    const across = (area.width - (columns - 1) * tile.gap) / columns;
    const down = ((area.height - (rows - 1) * tile.gap) / rows - tile.caption) * tile.aspect;
    const width = Math.floor(Math.min(across, down));
    if (width > best.width) best = { columns, width };
  }
  return best;
}
