// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which sizes of glass a controller can drive.
 */

#include <linux/minmax.h>

#include "chip/geometry.h"

static bool st7066_rows_share_lines(const struct st7066_geometry *geo)
{
	return geo->rows > 2 && geo->chips == 1;
}

u32 st7066_geometry_default_stride(const struct st7066_geometry *geo)
{
	if (st7066_rows_share_lines(geo))
		return geo->columns;

	return max_t(u32, geo->columns, ST7066_LINE_CELLS);
}

/**
 * st7066_geometry_check() - find what is wrong with a geometry
 * @geo: the geometry
 *
 * Return: NULL if it is valid, else a message that names the property at fault.
 */
const char *st7066_geometry_check(const struct st7066_geometry *geo)
{
	if (geo->rows < 1 || geo->rows > ST7066_MAX_ROWS)
		return "display-height-chars must be 1 to 4";
	if (geo->columns < 1 || geo->columns > ST7066_DDRAM_CELLS)
		return "display-width-chars must be 1 to 80";
	if (geo->chips > 1 && geo->rows != ST7066_MAX_ROWS)
		return "display-height-chars must be 4 with two enable lines";
	if (geo->rows > 1 && geo->columns > ST7066_LINE_CELLS)
		return "display-width-chars exceeds DDRAM, whose two lines hold 40 cells each";
	if (geo->split && (geo->rows != 1 || geo->columns % 2))
		return "sitronix,split-row needs one row of an even width";
	if (geo->stride < geo->columns || geo->stride > ST7066_DDRAM_CELLS)
		return "internal-buffer-width must be from the display's width to 80";

	if (!st7066_rows_share_lines(geo))
		return NULL;

	if (2 * geo->columns > ST7066_LINE_CELLS)
		return "display-width-chars exceeds DDRAM: over 20 needs a second enable line";
	if (geo->stride + geo->columns > ST7066_LINE_CELLS)
		return "internal-buffer-width puts rows 3 and 4 past the end of DDRAM";

	return NULL;
}
