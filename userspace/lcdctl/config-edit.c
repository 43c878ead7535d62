// SPDX-License-Identifier: GPL-2.0-only
#include "config-edit.h"
#include "overlays.h"

/* Return: the ending that the file's lines have. */
static const char *newline_of(const struct config_file *file)
{
	const char *end = file->bytes + strcspn(file->bytes, "\r\n");

	if (starts_with(end, "\r\n"))
		return "\r\n";
	return *end == '\r' ? "\r" : "\n";
}

/* What does not fit the dtoverlay line goes on dtparam lines. */
static const char *overlay_lines(const struct config_change *change, const char *newline)
{
	char *text = format("dtoverlay=%s", change->overlay);
	size_t length = strlen(text);
	int i;

	for (i = 0; i < change->parameters->count; i++) {
		const char *parameter = parameter_text(&change->parameters->at[i]);

		if (strlen("dtparam=") + strlen(parameter) > LONGEST_LINE)
			fail("%s is too long for a line of config.txt", parameter);
		length += strlen(",") + strlen(parameter);
		if (length <= LONGEST_LINE) {
			append(&text, format(",%s", parameter));
		} else {
			append(&text, format("%sdtparam=%s", newline, parameter));
			length = strlen("dtparam=") + strlen(parameter);
		}
	}
	append(&text, newline);
	return text;
}

static bool is_replaced(const struct config_change *change, const struct config_line *line)
{
	return line && *line->overlay && line->reach != REACH_NOWHERE && change->replaces(line);
}

/* Return: the parameters of a dtparam line that are the board's and not its overlay's. */
static struct parameters board_share(const struct config_line *line)
{
	struct parameters share = { };
	int i;

	for (i = 0; i < line->parameters.count; i++) {
		const struct parameter *parameter = &line->parameters.at[i];

		if (!overlay_takes(line->owner->overlay, parameter->name) ||
		    is_live(line) != is_live(line->owner))
			parameters_add(&share, parameter->name, parameter->value);
	}
	return share;
}

static bool has_board_share(const struct config_line *overlay)
{
	const struct config_line *line;

	for (line = overlay; line; line = line->next)
		if (line->owner == overlay && board_share(line).count)
			return true;
	return false;
}

/* Whether @overlay, with its dtparam lines, already is what is wanted. */
static bool is_as_wanted(const struct config_change *change, const struct config_line *overlay)
{
	struct parameters parameters = config_parameters(overlay);
	const struct config_line *line;

	for (line = overlay; line; line = line->next)
		if ((line == overlay || line->owner == overlay) &&
		    (line->length > LONGEST_LINE || line->comment))
			return false;
	return !strcmp(overlay->overlay, change->overlay) &&
	       !strcmp(parameters_text(&parameters), parameters_text(change->parameters));
}

/**
 * struct plan - a change that is being worked out
 * @change: what is wanted
 * @heir: the old line whose place the new overlay takes, or NULL for the end
 * @first_overlay: the first dtoverlay line that there will be, or NULL
 */
struct plan {
	const struct config_change *change;
	const struct config_line *heir;
	const struct config_line *first_overlay;
};

/* The same line is read twice if its file is included twice. */
static bool is_heir(const struct plan *plan, const struct config_line *line)
{
	return plan->heir && !strcmp(line->place, plan->heir->place);
}

static bool follows(const struct config_line *line, const struct config_line *earlier)
{
	while (earlier && earlier != line)
		earlier = earlier->next;
	return earlier;
}

/* Return: what is to stand for @line. */
static const char *rewrite(const struct plan *plan, const struct config_line *line)
{
	const struct config_line *overlay = line->owner ?: line;
	const char *newline = newline_of(line->file);
	struct parameters share;
	char *text;

	if (!is_replaced(plan->change, overlay) ||
	    (is_heir(plan, overlay) && is_as_wanted(plan->change, plan->heir)))
		return line->bytes;

	text = line->comment ? format("%s%s", line->comment, newline) : format("%s", "");
	if (line != overlay) {
		share = board_share(line);
		if (share.count == line->parameters.count)
			return line->bytes;
		if (share.count)
			append(&text,
			       format("%s=%s%s", line->key, parameters_text(&share), newline));
		return text;
	}

	if (is_heir(plan, line))
		append(&text, overlay_lines(plan->change, newline));
	/*
	 * An empty dtoverlay keeps the board's parameters from the overlay above
	 * them. With none above, it would turn a HAT's overlay off instead.
	 */
	if (has_board_share(line) && follows(line, plan->first_overlay))
		append(&text, format("dtoverlay=%s", newline));
	return text;
}

static void add_at_end(const struct config *config, const struct config_change *change,
		       struct edit *edit)
{
	const char *newline = newline_of(config->files);
	size_t length = strlen(edit->text);

	if (length && !strchr("\r\n", edit->text[length - 1]))
		append(&edit->text, newline);
	if (!config->ends_in_all)
		edit_replace(edit, "", format("[all]%s", newline));
	edit_replace(edit, "", overlay_lines(change, newline));
}

/* Add to @edits the files that have to change, which may be none. */
void config_plan(const struct config *config, const struct config_change *change,
		 struct edits *edits)
{
	struct plan plan = { .change = change };
	const struct config_file *file;
	const struct config_line *line;

	for (line = config->lines; line; line = line->next) {
		if (!plan.heir && line->reach == REACH_ALL && is_replaced(change, line))
			plan.heir = line;
		if (!plan.first_overlay && *line->overlay && is_live(line) &&
		    (line == plan.heir || !is_replaced(change, line)))
			plan.first_overlay = line;
	}

	for (file = config->files; file; file = file->next) {
		struct edit edit = edit_begin(file->path);

		if (file->has_nul)
			fail("%s is not plain text, as the firmware needs; save it as UTF-8",
			     file->path);
		for (line = config->lines; line; line = line->next)
			if (line->file == file)
				edit_replace(&edit, line->bytes, rewrite(&plan, line));
		if (!plan.heir && file == config->files)
			add_at_end(config, change, &edit);
		edits_add(edits, &edit, file->bytes);
	}
}
