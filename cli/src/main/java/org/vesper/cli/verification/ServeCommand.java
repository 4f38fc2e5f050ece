package org.vesper.cli.verification;

import picocli.CommandLine.Command;

@Command(name = "serve", description = "Run one service alone.", subcommands = ServeVerifyCommand.class)
public final class ServeCommand {}
