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
    private bool _hangingUp;

    public SimulatedLine(IReadOnlyList<SimulatedDisplay> displays, int seed = 1)
    {
        Displays = displays;
        _time = displays[0].Options.Time;
        _origin = _time.GetTimestamp();
        _random = new(seed);
        foreach (var display in displays)
        {
            display.Sent += Reply;
            display.HungUp += () => _hangingUp = true;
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

    private TimeSpan ByteTime => Displays[0].Options.Network ? TimeSpan.Zero : Displays[0].Format.ByteTime;

    /// <summary>A controller has opened the port or connected.</summary>
    public void Connect()
    {
        _toController.Clear();
        _echoes.Clear();
        _hangingUp = false;
        foreach (var display in Displays)
        {
            display.Connect();
        }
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
        else if (!Faults.Cut)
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

        List<byte> output = [];
        while (_echoes.TryTake(Now, out var arrival) || _toController.TryTake(Now, out arrival))
        {
            output.Add(Differs(arrival.Format, ControllerFormat) ? (byte)(0x80 | _random.Next(0x80)) : arrival.Value);
        }

        if (output.Count > 0)
        {
            Output?.Invoke([.. output]);
        }

        if (_hangingUp && _toController.NextDue is null)
        {
            _hangingUp = false;
            HungUp?.Invoke();
        }

        var now = Now;
        return Displays.Select(display => display.NextChange)
            .Concat([_toDisplays.NextDue - now, _toController.NextDue - now, _echoes.NextDue - now]).Min();
    }

    private bool Differs(WireFormat? one, WireFormat? other) => !Displays[0].Options.Network && one is not null && other is not null && one != other;

    private void Reply(byte[] reply, TimeSpan delay)
    {
        _replies++;
        if (Faults.DropNext > 0)
        {
            Faults.DropNext--;
            return;
        }

        if (Faults.Cut || (Faults.DropEvery > 0 && _replies % Faults.DropEvery == 0))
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
        var split = Faults.SplitAt > 0 && Faults.SplitAt < reply.Length ? Faults.SplitAt : reply.Length;
        var end = _toController.Add([.. Faults.Prefix, .. reply.AsSpan(0, split)], start, ByteTime, format);
        _toController.Add(reply.AsSpan(split), end + Faults.SplitPause, ByteTime, format);
        if (Faults.Duplicate)
        {
            _toController.Add(reply, start, ByteTime, format);
        }
    }

    private readonly record struct Arrival(byte Value, TimeSpan Due, WireFormat? Format);

    /// <summary>One direction of the wire. Bytes keep their order, as they do on a real one.</summary>
    private sealed class Lane
    {
        private readonly Queue<Arrival> _bytes = new();
        private TimeSpan _busyUntil;

        public TimeSpan? NextDue => _bytes.TryPeek(out var next) ? next.Due : null;

        public TimeSpan Add(ReadOnlySpan<byte> bytes, TimeSpan start, TimeSpan byteTime, WireFormat? format)
        {
            foreach (var value in bytes[..Math.Min(bytes.Length, MaxInTransit - _bytes.Count)])
            {
                _busyUntil = (start > _busyUntil ? start : _busyUntil) + byteTime;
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
