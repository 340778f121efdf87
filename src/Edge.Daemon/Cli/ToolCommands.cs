using System.CommandLine;

namespace Edge.Daemon.Cli;

/// <summary>The commands for commissioning a room.</summary>
internal static class ToolCommands
{
    public static IEnumerable<Command> All => [];
}
