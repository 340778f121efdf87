using System.CommandLine;

namespace Edge.Daemon.Cli;

internal static class CheckCommand
{
    public static Command Create() => new("check");
}
