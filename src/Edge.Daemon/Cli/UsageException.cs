namespace Edge.Daemon.Cli;

/// <summary>The command line is wrong. The message is shown as it is, and the exit code is <see cref="ExitCode.BadInput"/>.</summary>
internal sealed class UsageException(string message) : Exception(message);
