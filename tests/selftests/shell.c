// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "lcd.h"
#include "shell.h"

static struct job last;

/* The job is a process group, so that nothing it starts outlives it. */
void job_start(struct job *job, const char *command)
{
	int input[2], output[2];

	if (pipe2(input, O_CLOEXEC) || pipe2(output, O_CLOEXEC))
		abort();
	job->pid = fork();
	if (job->pid < 0)
		abort();
	if (!job->pid) {
		setpgid(0, 0);
		dup2(input[0], STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(output[1], STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	close(input[0]);
	close(output[1]);
	job->input = input[1];
	job->output = output[0];
}

/* Wait until it says @question. Return: false if its output ends first. */
bool job_asks(struct job *job, const char *question)
{
	size_t size = 0;
	ssize_t got;

	do {
		got = read(job->output, job->said + size, sizeof(job->said) - 1 - size);
		size += got > 0 ? got : 0;
		job->said[size] = '\0';
		if (question && strstr(job->said, question))
			return true;
	} while (got > 0);
	return false;
}

static int reap(struct job *job)
{
	int status;

	if (waitpid(job->pid, &status, 0) < 0)
		abort();
	kill(-job->pid, SIGKILL);
	close(job->output);
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

/* End its input, and take the rest of its output. Return: its status. */
int job_finish(struct job *job)
{
	close(job->input);
	job_asks(job, NULL);
	return reap(job);
}

/* The signal goes to the shell, or to what that has become by exec. */
int job_kill(struct job *job, int signal)
{
	int status;

	kill(job->pid, signal);
	status = reap(job);
	close(job->input);
	return status;
}

int shell(const char *command)
{
	job_start(&last, command);
	return job_finish(&last);
}

const char *shell_said(void)
{
	return last.said;
}
