using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Edge.EndToEnd.Tests.Harness;

internal enum Signal
{
    Hangup = 1,
    Terminate = 15,
    Continue = 18,
    Stop = 19,
}

/// <summary>A program that a test has started, with all it has printed. Disposing kills it.</summary>
internal class ChildProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Process _process;

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        Id = _process.Id;

        // Reading a pipe blocks, and on the thread pool a few dozen of them would starve every test.
        Ended = Task.WhenAll(new[] { _process.StandardOutput, _process.StandardError }.Select(output =>
            Task.Factory.StartNew(() => Collect(output), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
    }

    public int Id { get; }

    public bool HasExited => _process.HasExited;

    /// <summary>Standard output and standard error so far.</summary>
    public IReadOnlyList<string> Lines => [.. _lines];

    public string Log => string.Join('\n', _lines);

    private Task Ended { get; }

    /// <summary>Runs a program to its end, which must be a success, and gives what it printed.</summary>
    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        var code = await child.ExitAsync();
        return code == 0 ? child.Log : throw new InvalidOperationException($"{program} ended with {code}:\n{child.Log}");
    }

    public int CountInLog(string text) => _lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Task WaitForLog(string text, int times = 1) => Wait.Until(() => CountInLog(text) >= times, () => $"'{text}' in the log:\n{Log}");

    public void Type(string text) => _process.StandardInput.Write(text);

    public void Send(Signal signal)
    {
        if (HasExited || Kill(Id, (int)signal) != 0)
        {
            throw new InvalidOperationException($"The process has ended:\n{Log}");
        }
    }

    /// <summary>Waits for it to end by itself, and gives its exit code.</summary>
    public async Task<int> ExitAsync()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), Ended).WaitAsync(Wait.Deadline);
        return _process.ExitCode;
    }

    /// <summary>Stops it as systemd does, and gives its exit code.</summary>
    public Task<int> StopAsync()
    {
        Send(Signal.Terminate);
        return ExitAsync();
    }

    /// <summary>Ends it as a power cut does.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public virtual void Dispose() => Kill();

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private void Collect(StreamReader output)
    {
        using (output)
        {
            while (output.ReadLine() is { } line)
            {
                _lines.Enqueue(line);
            }
        }
    }
}
