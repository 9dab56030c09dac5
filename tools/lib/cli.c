// SPDX-License-Identifier: GPL-2.0-only
/* Finds the subcommand, reads its options and runs it. */
#include <assert.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli-private.h"

/* What getopt_long() returns for the first option that has no letter. */
#define FIRST_KEY	256

static const struct cli_option help_option[] = {
	{ "help", NULL, "show this", .letter = 'h' },
	{ }
};

static const struct cli_option version_option[] = {
	{ .name = "version", .help = "show which release this is" },
	{ }
};

static const struct cli_program *program;
static const struct cli_command *command;

void cli_usage_error(const char *format, ...)
{
	char *cause;
	va_list args;

	va_start(args, format);
	if (vasprintf(&cause, format, args) < 0)
		fail_memory();
	va_end(args);

	fail_status = EXIT_USAGE;
	fail("%s; see '%s%s%s --help'", cause, program->name, command ? " " : "",
	     command ? command->name : "");
}

static void gather(struct cli_options *options, const struct cli_option *table)
{
	for (; table && (table->name || table->group); table++) {
		if (table->group) {
			gather(options, table->group);
		} else {
			assert(options->count < CLI_MAX_OPTIONS);
			options->list[options->count++] = table;
		}
	}
}

static int key_of(const struct cli_options *options, int index)
{
	return options->list[index]->letter ?: FIRST_KEY + index;
}

static const struct cli_option *find_option(const struct cli_options *options, int key)
{
	int i;

	for (i = 0; i < options->count; i++)
		if (key_of(options, i) == key)
			return options->list[i];
	return NULL;
}

static __noreturn void refuse_option(const struct cli_options *options, int key, const char *word)
{
	const struct cli_option *option = find_option(options, optopt);

	if (option)
		cli_usage_error("--%s %s value", option->name, key == ':' ? "needs a" : "takes no");
	if (optopt)
		cli_usage_error("there is no option -%c (such an operand goes after --)", optopt);
	cli_usage_error("there is no option %s", word);
}

/* Returns @status, unless standard output was lost. */
static int flushed(int status)
{
	if (fflush(stdout) || ferror(stdout))
		fail_file("standard output");
	return status;
}

/* Returns the index of the first operand. */
static int read_options(int argc, char **argv)
{
	struct option longs[CLI_MAX_OPTIONS + 1] = { };
	char letters[2 * CLI_MAX_OPTIONS + sizeof("+:")];
	struct cli_options options = { };
	char *end;
	int i, key;

	gather(&options, command ? command->options : NULL);
	gather(&options, program->options);
	gather(&options, help_option);
	gather(&options, command ? NULL : version_option);

	end = stpcpy(letters, !command || command->options_first ? "+:" : ":");
	for (i = 0; i < options.count; i++) {
		const struct cli_option *option = options.list[i];

		longs[i].name = option->name;
		longs[i].has_arg = option->value || option->choices;
		longs[i].val = key_of(&options, i);
		if (option->letter)
			end += sprintf(end, "%c%s", option->letter, longs[i].has_arg ? ":" : "");
	}

	optind = 0;
	while ((key = getopt_long(argc, argv, letters, longs, NULL)) != -1) {
		const struct cli_option *option = find_option(&options, key);

		if (!option)
			refuse_option(&options, key, argv[optind - 1]);
		if (option == help_option) {
			cli_help(program, command, &options);
			exit(flushed(EXIT_SUCCESS));
		}
		if (option == version_option) {
			printf("%s (parlcd) %s\n", program->name, PARLCD_VERSION);
			exit(flushed(EXIT_SUCCESS));
		}
		cli_store(option, optarg);
	}
	return optind;
}

static const struct cli_command *find_command(const char *name)
{
	const struct cli_command *const *candidate;

	if (!name)
		cli_usage_error("a command is needed");
	for (candidate = program->commands; *candidate; candidate++)
		if (!strcmp((*candidate)->name, name))
			return *candidate;
	cli_usage_error("there is no command '%s'", name);
}

int cli_main(const struct cli_program *description, int argc, char **argv)
{
	int first;

	program = description;
	first = read_options(argc, argv);
	command = find_command(argv[first]);
	first += read_options(argc - first, argv + first);

	if (argc - first < command->min_operands)
		cli_usage_error("%s needs %s", command->name, command->operands);
	if (argc - first > command->max_operands)
		cli_usage_error("'%s' is one operand too many",
				argv[first + command->max_operands]);

	return flushed(command->run(argv + first));
}
