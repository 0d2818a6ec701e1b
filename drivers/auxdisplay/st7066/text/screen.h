/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_SCREEN_H
#define ST7066_SCREEN_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/types.h>

#include "chip/geometry.h"
#include "text/cell.h"
#include "text/rom.h"

#define ST7066_MODE_DISPLAY	BIT(0)
#define ST7066_MODE_CURSOR	BIT(1)
#define ST7066_MODE_BLINK	BIT(2)
#define ST7066_MODE_TALL	BIT(3)
#define ST7066_MODE_2LINE	BIT(4)
#define ST7066_MODE_AUTOWRAP	BIT(5)
#define ST7066_MODE_LIGHT	BIT(6)

#define ST7066_REQUEST_FLASH	BIT(0)
#define ST7066_REQUEST_INIT	BIT(1)
#define ST7066_REQUEST_WAKE	BIT(2)	/* the user has turned the backlight on */
#define ST7066_REQUEST_ACTIVE	BIT(3)	/* restart the backlight's timeout */

#define ST7066_NO_CELL		(-1)

/**
 * struct st7066_user_glyphs - what the user drew with ESC[LG
 * @defined: the slots, as a mask
 * @dots: their rows
 */
struct st7066_user_glyphs {
	unsigned long defined;
	u8 dots[ST7066_SLOTS][ST7066_GLYPH_ROWS];
};

/* No more characters than this share the slots of a controller, even by taking turns. */
#define ST7066_CHOSEN_MAX	32

/**
 * struct st7066_chosen - the characters that one controller draws from the font
 * @count: how many there are. If it is 0, as on a screen for which no choice has been made,
 *	any character may take a free slot.
 * @fixed: a mask of those in @c that have a slot all the time, and not just while in view
 * @c: the characters
 */
struct st7066_chosen {
	unsigned int count;
	u32 fixed;
	u32 c[ST7066_CHOSEN_MAX];
};

/**
 * struct st7066_cursor - where the next character goes
 * @x: the column; past the last after a full row, and anywhere from /dev/lcd
 * @y: the row; anywhere from /dev/lcd
 * @pending_scroll: rows to scroll before the next character
 * @row_full: @x is past the last column because text filled the row;
 *	the cursor then shows on the last cell
 * @last: the cell that a combining mark would modify, or ST7066_NO_CELL
 */
struct st7066_cursor {
	unsigned int x;
	unsigned int y;
	unsigned int pending_scroll;
	bool row_full;
	int last;
};

/**
 * struct st7066_screen - the picture, as the user asked for it
 * @writes: counts the writes to each row, and wraps. Text that is held back notes the count,
 *	and is out of date once that has changed. First, as a reset keeps it.
 * @geo: its size, and the slots and fonts that it can use
 * @rom: the ROM, which decides how many cells a character takes
 * @cells: laid out like DDRAM, so that a shift brings the same cells into view
 * @glyphs: the user's glyphs
 * @chosen: for each controller, the characters that get the slots that @glyphs leaves
 * @cursor: the cursor, which all inputs share
 * @saved: the cursor as last saved by an escape
 * @top: the first row of the scrolling region
 * @bottom: the last row of the scrolling region
 * @shift: how many places the picture is shifted to the left
 * @modes: ST7066_MODE_*
 * @requests: ST7066_REQUEST_*, until the flusher takes them
 * @claimed_rows: a mask of the rows that show the text of their row node or attribute;
 *	any other edit clears the row's bit
 * @erase_pending: some cell may have ST7066_CELL_ERASED set
 * @greeting: the cells hold the greeting, which the first change to any of them erases
 * @alternate: the alternate screen is in use
 * @normal: the characters of the normal screen meanwhile, row by row. Last, as it
 *	is left out of the flusher's copy.
 */
struct st7066_screen {
	unsigned int writes[ST7066_MAX_ROWS];
	struct st7066_geometry geo;
	const struct st7066_rom *rom;
	u32 cells[ST7066_MAX_CHIPS * ST7066_DDRAM_SIZE];
	struct st7066_user_glyphs glyphs;
	struct st7066_chosen chosen[ST7066_MAX_CHIPS];
	struct st7066_cursor cursor;
	struct st7066_cursor saved;
	unsigned int top;
	unsigned int bottom;
	unsigned int shift;
	unsigned int modes;
	unsigned int requests;
	unsigned int claimed_rows;
	bool erase_pending;
	bool greeting;
	bool alternate;
	u32 normal[ST7066_MAX_CELLS];
};

/* The index in &st7066_screen.cells at which the DDRAM line of row @y starts */
static inline unsigned int st7066_screen_line(const struct st7066_screen *screen, unsigned int y)
{
	return st7066_geometry_chip(&screen->geo, y) * ST7066_DDRAM_SIZE +
	       y % 2 * ST7066_LINE2_ADDRESS;
}

static inline unsigned int st7066_screen_index(const struct st7066_screen *screen,
					       unsigned int x, unsigned int y)
{
	return st7066_screen_line(screen, y) + st7066_geometry_offset(&screen->geo, y) + x;
}

/* Return: the row's new count. open() reads the count without the display's lock. */
static inline unsigned int st7066_screen_count_write(struct st7066_screen *screen, unsigned int y)
{
	WRITE_ONCE(screen->writes[y], screen->writes[y] + 1);
	return screen->writes[y];
}

/* Return: whether the 5x11 font is in use. It exists only in 1-line mode. */
static inline bool st7066_screen_is_tall(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_MODE_TALL && !(screen->modes & ST7066_MODE_2LINE) &&
	       screen->geo.has_tall_font && !screen->geo.split;
}

void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geo,
			const struct st7066_rom *rom);
void st7066_screen_end_greeting(struct st7066_screen *screen);
void st7066_screen_reinit(struct st7066_screen *screen);
u32 st7066_screen_get(const struct st7066_screen *screen, unsigned int x, unsigned int y);
void st7066_screen_get_all(const struct st7066_screen *screen, u32 *chars);
size_t st7066_screen_to_utf8(const struct st7066_screen *screen, unsigned int y, u8 *buf);
u32 *st7066_screen_edit_row(struct st7066_screen *screen, unsigned int y);

void st7066_screen_move(struct st7066_screen *screen, unsigned int x, unsigned int y);
void st7066_screen_step(struct st7066_screen *screen, bool right);
void st7066_screen_put(struct st7066_screen *screen, u32 c);
unsigned int st7066_screen_spell(struct st7066_screen *screen, u32 c,
				 u32 cells[ST7066_SPELLING_MAX]);
void st7066_screen_scroll(struct st7066_screen *screen, unsigned int top, unsigned int bottom,
			  int count);
void st7066_screen_slide(struct st7066_screen *screen, unsigned int x, unsigned int y, int count);
void st7066_screen_apply_scroll(struct st7066_screen *screen);

void st7066_screen_erase(struct st7066_screen *screen, unsigned int y,
			 unsigned int from, unsigned int to);
void st7066_screen_erase_all(struct st7066_screen *screen);
void st7066_screen_clear(struct st7066_screen *screen);
void st7066_screen_expire(struct st7066_screen *screen, bool all);

void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on);
void st7066_screen_set_alternate(struct st7066_screen *screen, bool on);
void st7066_screen_shift(struct st7066_screen *screen, bool right);

#endif
