namespace Edge.Daemon.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>Bad usage or a bad room file. The unit does not restart on it.</summary>
    public const int BadInput = 2;
}
