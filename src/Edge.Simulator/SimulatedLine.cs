namespace Edge.Simulator;

/// <summary>
/// The wire between a controller and its simulated displays: each byte takes its real time in both directions, and
/// <see cref="Faults"/> strike on the way. It has no I/O and is not thread-safe; its owner calls <see cref="Advance"/> on time.
/// </summary>
public sealed class SimulatedLine
{
    private const int MaxInTransit = 256 * 1024;

    private readonly TimeProvider _time;
    private readonly long _origin;
    private readonly Random _random;
    private readonly Lane _toDisplays = new();
    private readonly Lane _toController = new();
    private readonly Lane _echoes = new();
    private int _replies;
    private TimeSpan? _hangUpAt;
    private bool _ignoresRequests;

    public SimulatedLine(IReadOnlyList<SimulatedDisplay> displays, int seed = 1)
    {
        Displays = displays;
        _time = displays[0].Options.Time;
        _origin = _time.GetTimestamp();
        _random = new(seed);
        foreach (var display in displays)
        {
            display.Sent += Reply;
            display.Answered += HangUpIfFaulty;
            display.HungUp += () => _hangUpAt ??= Now;
        }
    }

    /// <summary>Bytes that have reached the controller's end.</summary>
    public event Action<byte[]>? Output;

    /// <summary>Bytes that the controller has just written, before they travel.</summary>
    public event Action<byte[]>? Written;

    /// <summary>A display has closed the network connection.</summary>
    public event Action? HungUp;

    public IReadOnlyList<SimulatedDisplay> Displays { get; }

    public LineFaults Faults { get; } = new();

    /// <summary>The format that the controller's port is set to; <c>null</c> if it is unknown and taken to be right.</summary>
    public WireFormat? ControllerFormat { get; set; }

    /// <summary>Gives <see cref="ControllerFormat"/> where only the speed is known; the rest is taken to be right.</summary>
    internal int? ControllerBaud
    {
        set => ControllerFormat = value is { } baud ? Displays[0].Format with { Baud = baud } : null;
    }

    private TimeSpan Now => _time.GetElapsedTime(_origin);

    private bool LosesRequests => Faults.Cut || Faults.DeadUntilReopened;

    private bool LosesReplies => LosesRequests || Faults.DeafUntilReopened;

    private TimeSpan ByteTime => Displays[0].Options.Network ? TimeSpan.Zero : Displays[0].Format.ByteTime;

    /// <summary>A controller has opened the port or connected.</summary>
    public void Connect()
    {
        // A display on a serial wire knows nothing of connections, and still sends what it was going to.
        if (Displays[0].Options.Network)
        {
            _toController.Clear();
        }

        _echoes.Clear();
        _hangUpAt = null;
        _ignoresRequests = false;
        EndStall();
        foreach (var display in Displays)
        {
            display.Connect();
        }
    }

    /// <summary>Ends the faults that last until the link is opened anew.</summary>
    internal void EndStall()
    {
        Faults.DeafUntilReopened = false;
        Faults.DeadUntilReopened = false;
    }

    /// <summary>The controller writes.</summary>
    public void Input(ReadOnlySpan<byte> bytes)
    {
        Written?.Invoke(bytes.ToArray());
        if (Faults.Echo)
        {
            _echoes.Add(bytes, Now, ByteTime, null);
        }

        if (Faults.DropNextRequests > 0)
        {
            Faults.DropNextRequests--;
        }
        else if (!LosesRequests && !_ignoresRequests)
        {
            _toDisplays.Add(bytes, Now, ByteTime, ControllerFormat);
        }
    }

    /// <summary>Puts bytes on the wire towards the controller, at the line's speed.</summary>
    public void Inject(ReadOnlySpan<byte> bytes) => _toController.Add(bytes, Now, ByteTime, null);

    /// <summary>Injects random bytes, none of them a CR or LF.</summary>
    public void InjectNoise(int length)
    {
        var noise = new byte[length];
        _random.NextBytes(noise);
        noise.AsSpan().Replace((byte)'\r', (byte)0xFF);
        noise.AsSpan().Replace((byte)'\n', (byte)0x93);
        Inject(noise);
    }

    /// <summary>Delivers all that is due, and says how long until there is more; <c>null</c> if nothing is under way.</summary>
    public TimeSpan? Advance()
    {
        foreach (var display in Displays)
        {
            display.Advance();
        }

        DeliverRequests();
        DeliverReplies();
        var repliesAreOut = _toController.NextDue is null;
        if (repliesAreOut && _hangUpAt <= Now)
        {
            _hangUpAt = null;
            _ignoresRequests = false;
            HungUp?.Invoke();
        }

        var next = Times.Earlier(_toDisplays.NextDue, _echoes.NextDue);
        next = Times.Earlier(next, _toController.NextDue ?? _hangUpAt);
        var wait = next - Now;
        foreach (var display in Displays)
        {
            wait = Times.Earlier(wait, display.NextChange);
        }

        return wait;
    }

    private void DeliverRequests()
    {
        while (_toDisplays.TryTake(Now, out var arrival))
        {
            foreach (var display in Displays)
            {
                if (Differs(arrival.Format, display.Format))
                {
                    display.ReceiveGarbled();
                }
                else
                {
                    display.Receive(arrival.Value, Now - arrival.Due);
                }
            }
        }
    }

    private void DeliverReplies()
    {
        List<byte> output = [];
        while (_echoes.TryTake(Now, out var arrival) || _toController.TryTake(Now, out arrival))
        {
            var garbled = Differs(arrival.Format, ControllerFormat);
            output.Add(garbled ? (byte)(0x80 | _random.Next(0x80)) : arrival.Value);
        }

        if (output.Count > 0)
        {
            Output?.Invoke([.. output]);
        }
    }

    private bool Differs(WireFormat? one, WireFormat? other)
    {
        if (one is null || other is null)
        {
            return false;
        }

        return !Displays[0].Options.Network && one != other;
    }

    private void HangUpIfFaulty()
    {
        if (Faults.HangUpAfterReply is { } delay)
        {
            _ignoresRequests = true;
            _hangUpAt = Times.Later(_toController.BusyUntil, Now) + delay;
        }
    }

    private void Reply(byte[] reply, TimeSpan delay)
    {
        _replies++;
        if (Faults.DropNext > 0)
        {
            Faults.DropNext--;
            return;
        }

        var isDropped = Faults.DropEvery > 0 && _replies % Faults.DropEvery == 0;
        if (LosesReplies || isDropped)
        {
            return;
        }

        reply = Faults.Rewrite?.Invoke(reply) ?? [.. reply];
        if (Faults.CorruptNext > 0 && reply.Length > 0)
        {
            Faults.CorruptNext--;
            reply[_random.Next(reply.Length)] ^= (byte)(1 << _random.Next(7));
        }

        var start = Now + delay + Faults.DelayNext;
        Faults.DelayNext = default;
        var format = Displays[0].Format;
        var split = Faults.SplitAt > 0 ? Math.Min(Faults.SplitAt, reply.Length) : reply.Length;
        var end = _toController.Add([.. Faults.Prefix, .. reply.AsSpan(0, split)], start, ByteTime, format);
        end = _toController.Add(reply.AsSpan(split), end + Faults.SplitPause, ByteTime, format);
        if (Faults.Duplicate)
        {
            _toController.Add(reply, end + Faults.DuplicatePause, ByteTime, format);
        }
    }

    private readonly record struct Arrival(byte Value, TimeSpan Due, WireFormat? Format);

    /// <summary>One direction of the wire. Bytes keep their order, as they do on a real one.</summary>
    private sealed class Lane
    {
        private readonly Queue<Arrival> _bytes = new();
        private TimeSpan _busyUntil;

        public TimeSpan? NextDue => _bytes.TryPeek(out var next) ? next.Due : null;

        /// <summary>When the last byte so far will have arrived.</summary>
        public TimeSpan BusyUntil => _busyUntil;

        public TimeSpan Add(ReadOnlySpan<byte> bytes, TimeSpan start, TimeSpan byteTime, WireFormat? format)
        {
            foreach (var value in bytes[..Math.Min(bytes.Length, MaxInTransit - _bytes.Count)])
            {
                _busyUntil = Times.Later(start, _busyUntil) + byteTime;
                _bytes.Enqueue(new(value, _busyUntil, format));
            }

            return _busyUntil;
        }

        public bool TryTake(TimeSpan now, out Arrival arrival)
        {
            arrival = default;
            return NextDue <= now && _bytes.TryDequeue(out arrival);
        }

        public void Clear()
        {
            _bytes.Clear();
            _busyUntil = default;
        }
    }
}
