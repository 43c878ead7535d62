// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "edits.h"

/* The text starts empty; edit_replace() builds it up. */
struct edit edit_begin(const char *path)
{
	return (struct edit){ .path = path, .text = format("%s", ""), .summary = format("%s", "") };
}

static void summarise(struct edit *edit, char sign, const char *lines)
{
	while (*lines) {
		int length = strcspn(lines, "\r\n");

		append(&edit->summary, format("  %c %.*s\n", sign, length, lines));
		lines += length + strspn(lines + length, "\r\n");
	}
}

/* Go on with the lines @new, where the file had the lines @old. */
void edit_replace(struct edit *edit, const char *old, const char *new)
{
	append(&edit->text, new);
	if (!strcmp(old, new))
		return;
	summarise(edit, '-', old);
	summarise(edit, '+', new);
}

/* Leaves out a change that is none, and a second change of the same file. */
void edits_add(struct edits *edits, struct edit *edit, const char *old)
{
	int i;

	if (!strcmp(old, edit->text))
		return;
	for (i = 0; i < edits->count; i++)
		if (!strcmp(edits->at[i].path, edit->path))
			return;
	edit->old = old;
	edits->at = resize(edits->at, (edits->count + 1) * sizeof(*edits->at));
	edits->at[edits->count++] = *edit;
}

void edits_show(const struct edits *edits)
{
	int i;

	for (i = 0; i < edits->count; i++)
		printf("\nIn %s:\n%s", edits->at[i].path, edits->at[i].summary);
}

/* Return: a new file beside @path that has @text on the disk; or NULL with errno set. */
static const char *write_beside(const char *path, const char *suffix, const char *text)
{
	struct stat info = { .st_mode = 0644 };
	int number = 1, error;
	const char *name;
	FILE *file;

	do {
		name = format("%s.%s%d", path, suffix, number++);
		file = fopen(name, "wx");
	} while (!file && errno == EEXIST);
	if (!file)
		return NULL;

	/* FAT has no modes, and may refuse one. */
	stat(path, &info);
	fchmod(fileno(file), info.st_mode & 0777);
	error = fputs(text, file) < 0 || fflush(file) || fsync(fileno(file)) ? errno : 0;
	fclose(file);
	if (!error)
		return name;
	unlink(name);
	errno = error;
	return NULL;
}

static void sync_directory(const char *path)
{
	int fd = open(directory_of(path), O_RDONLY);

	if (fd < 0 || fsync(fd))
		fail("cannot be sure that %s is on the disk: %s", path, strerror(errno));
	close(fd);
}

static void make_edit(const struct edit *edit)
{
	/* Renaming over a link would leave the real file as it was. */
	const char *path = realpath(edit->path, NULL) ?: edit->path;
	const char *backup = NULL, *fresh;

	if (strcmp(read_file(path, NULL) ?: "", edit->old))
		fail("%s has changed meanwhile, and is left alone; run this again", path);
	if (exists(path)) {
		backup = write_beside(path, "backup", edit->old);
		if (!backup)
			fail("cannot back %s up, so it is unchanged: %s", path, strerror(errno));
	}

	fresh = write_beside(path, "new", edit->text);
	if (!fresh || rename(fresh, path)) {
		int error = errno;

		if (fresh)
			unlink(fresh);
		fail("cannot write %s, so it is unchanged: %s", path, strerror(error));
	}
	sync_directory(path);
	printf("Wrote %s.%s\n", path, backup ? format(" The old one is %s.", backup) : "");
}

void edits_make(const struct edits *edits)
{
	int i;

	for (i = 0; i < edits->count; i++)
		make_edit(&edits->at[i]);
}
