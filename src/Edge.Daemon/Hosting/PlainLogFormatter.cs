using System.Globalization;
using Edge.Core;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Edge.Daemon.Hosting;

/// <summary>One line for each message: behind its priority for the journal, or behind the time of day for a terminal.</summary>
internal sealed class PlainLogFormatter(bool forJournal) : ConsoleFormatter(Id)
{
    public const string Id = "plain";

    private const int MaxLine = 4000;

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var (priority, word) = logEntry.LogLevel switch
        {
            LogLevel.Critical => (2, "fatal: "),
            LogLevel.Error => (3, "error: "),
            LogLevel.Warning => (4, "warning: "),
            LogLevel.Information => (6, ""),
            _ => (7, ""),
        };
        var lead = forJournal ? $"<{priority}>" : $"{DateTime.Now.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture)} {word}";
        var message = logEntry.Formatter(logEntry.State, logEntry.Exception);
        textWriter.WriteLine(lead + Text.Clean(logEntry.Exception is { } error ? $"{message} {error}".ReplaceLineEndings(" ") : message, MaxLine));
    }
}
