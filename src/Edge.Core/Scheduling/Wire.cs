using Edge.Core.Drivers;

namespace Edge.Core.Scheduling;

/// <summary>Runs one exchange at a time: keeps gaps and byte pacing, and tells the answer from all else that arrives.</summary>
internal sealed class Wire(LinkKeeper link, IReadOnlyList<ILineMember> displays, Clock clock, Tracer tracer)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxQuiet = TimeSpan.FromMilliseconds(500);

    private readonly Framer _framer = new(tracer);
    private readonly OverdueRequests _overdue = new(clock);
    private readonly RepeatHabit _repeats = new();
    private ILineMember _listener = displays[0];
    private Exchange? _current;
    private int _written;
    private TimeSpan _nextByteAt;
    private TimeSpan _deadline;
    private TimeSpan _lastByteAt = Clock.LongAgo;
    private TimeSpan _freeAt = Clock.LongAgo;
    private TimeSpan _quietUntil;
    private bool _paused = true;
    private bool _tookFrame;

    public bool IsBusy => _current is not null;

    /// <summary>Whether a reply is still coming in, and nothing else has happened since <see cref="Advance"/>.</summary>
    public bool IsAmidReply
    {
        get
        {
            var awaitsReply = IsBusy && link.IsOpen;
            if (!awaitsReply || _tookFrame)
            {
                return false;
            }

            return IsAmidFrame;
        }
    }

    private bool IsAmidFrame => HasPartOfAFrame && !HasPaused;

    private bool HasPartOfAFrame => !_paused && !_framer.IsEmpty;

    private bool HasPaused => clock.Reached(_lastByteAt + Pause + (3 * link.ByteTime));

    // How long a late reply is waited out.
    private TimeSpan Quiet => Clock.Min(_listener.Timing.Timeout / 2, MaxQuiet);

    /// <summary>Whether the line has been quiet for long enough. Endless noise delays a request by one timeout at most.</summary>
    public bool IsClearFor(ILineMember display)
    {
        if (link.IsHangUpDue)
        {
            return false;
        }

        var gap = Clock.Max(display.Timing.Gap, _listener.Timing.Gap);
        var earliest = Clock.Max(_freeAt + gap, _quietUntil);
        if (!clock.Reached(earliest))
        {
            return false;
        }

        // A frame that was cut off here would leave its tail to pass for the answer.
        var isSilent = !IsAmidFrame && clock.Reached(_lastByteAt + gap);
        return isSilent || clock.Reached(earliest + display.Timing.Timeout);
    }

    public void Start(Exchange exchange)
    {
        // A request that only listens waits for a greeting, of which the start may be here already.
        if (exchange.Request.Bytes.Length > 0)
        {
            _framer.Flush(_listener, null);
        }

        _current = exchange;
        _listener = exchange.Display;
        _written = 0;
        _nextByteAt = Clock.LongAgo;
        exchange.StartedAt = clock.Now;
        Transmit(exchange);
        tracer.Sent(exchange);
    }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        _lastByteAt = clock.Now;
        _paused = false;
        while (!bytes.IsEmpty && link.IsOpen)
        {
            var chunk = bytes[..Math.Min(bytes.Length, Scan.MaxFrame)];
            _framer.Add(chunk);
            TakeFrames(quiet: false);
            bytes = bytes[chunk.Length..];
        }
    }

    /// <summary>Drops the exchange in flight, without telling its owner, and all that has been received.</summary>
    public void Abort()
    {
        _current = null;
        _freeAt = clock.Now;
        _framer.Clear();
        _overdue.Clear();
    }

    /// <summary>Does what time has made due.</summary>
    public void Advance()
    {
        _tookFrame = false;

        // A link that has closed brings no more, so a reply that only a pause can end is whole.
        var noMoreIsComing = HasPartOfAFrame && (!link.IsOpen || HasPaused);
        if (noMoreIsComing)
        {
            _paused = true;
            TakeFrames(quiet: true);
        }

        // An exchange that expires may go on with its next request.
        while (_current is { } exchange)
        {
            Transmit(exchange);
            var isSent = link.IsOpen && _written == exchange.Request.Bytes.Length;
            if (!isSent || !clock.Reached(_deadline))
            {
                break;
            }

            Expire(exchange);
        }

        if (!link.IsOpen)
        {
            _framer.Flush(_listener, null);
            _overdue.Clear();
            if (_current is { } cutOff)
            {
                Finish(cutOff);
            }
        }
    }

    private void Transmit(Exchange exchange)
    {
        var bytes = exchange.Request.Bytes;
        var byteGap = exchange.Display.Timing.ByteGap;
        if (bytes.Length == 0 && _nextByteAt == Clock.LongAgo)
        {
            _nextByteAt = clock.Now;
            _deadline = clock.Now + exchange.Timeout;
        }

        while (_written < bytes.Length && link.IsOpen)
        {
            if (!clock.Reached(_nextByteAt))
            {
                return;
            }

            var count = byteGap > TimeSpan.Zero ? 1 : bytes.Length;
            link.Write(bytes.AsSpan(_written, count));
            _written += count;
            var sentAt = clock.Now + (count * link.ByteTime);
            _nextByteAt = sentAt + byteGap;
            _deadline = sentAt + exchange.Timeout;
        }
    }

    private void Expire(Exchange exchange)
    {
        TakeFrames(quiet: true);
        var hasGoneOn = _written == 0 && exchange.Request.Bytes.Length > 0;
        var wasAnswered = _current != exchange || hasGoneOn;
        if (wasAnswered || !clock.Reached(_deadline))
        {
            return;
        }

        if (exchange.Reply is null && exchange.Request.OnSilence is { } assumed)
        {
            exchange.Reply = assumed;
            exchange.IsUnverified = true;
            exchange.IsAssumed = true;
        }
        else if (exchange.Reply is null)
        {
            _framer.Flush(_listener, exchange);
            tracer.Note(_listener, $"no answer within {Text.Duration(exchange.Timeout)}");
            _quietUntil = clock.Now + Quiet;
            _overdue.AddTimedOut(exchange.Request);
        }

        Finish(exchange);
    }

    private void TakeFrames(bool quiet)
    {
        while (_framer.Next(_listener, _current, quiet) is { } frame)
        {
            _tookFrame = true;
            Take(frame);
        }
    }

    private void Take(byte[] frame)
    {
        var doubt = _overdue.StrikeOff(frame, _current?.Request);
        var exchange = _current is { } sent && _written == sent.Request.Bytes.Length ? sent : null;
        if (exchange?.Request.Match(frame) is { } reply)
        {
            Answer(exchange, frame, reply, doubt);
        }
        else if (exchange?.Request.AsksToWait?.Invoke(frame) is { } wait)
        {
            WaitForAnswer(exchange, frame, wait);
        }
        else if (displays.Count == 1 && _listener.Driver.Notice(frame) is { } notice)
        {
            tracer.Received(_listener, frame, notice);
            _listener.TakeNotice(notice);
        }
        else if (doubt is not null)
        {
            SkipAwaited(frame, "late reply");
        }
        else if (exchange is null && _repeats.NoticeCopy(frame))
        {
            SkipAwaited(frame, "repeats the last reply");
        }
        else
        {
            tracer.Skipped(_listener, frame, "answers no request");
            exchange?.JunkBytes += frame.Length;
        }
    }

    // The line was being left quiet for such a frame.
    private void SkipAwaited(byte[] frame, string reason)
    {
        tracer.Skipped(_listener, frame, reason);
        if (_overdue.IsEmpty)
        {
            _quietUntil = TimeSpan.Zero;
        }
    }

    // Only the first such frame buys time, so that a display cannot hold the line for ever.
    private void WaitForAnswer(Exchange exchange, byte[] frame, TimeSpan wait)
    {
        tracer.Skipped(_listener, frame, "the answer follows");
        if (!exchange.WasAskedToWait)
        {
            exchange.WasAskedToWait = true;
            _deadline = Clock.Max(_deadline, clock.Now + wait);
        }
    }

    private void Answer(Exchange exchange, byte[] frame, Reply reply, Doubt? doubt)
    {
        if (!exchange.IsRaw && exchange.JunkBytes > _listener.Driver.NoiseTolerance)
        {
            tracer.Skipped(_listener, frame, "amid noise");
            return;
        }

        tracer.Received(_listener, frame, reply);
        exchange.Reply = reply;
        exchange.IsUnverified = frame.AsSpan().SequenceEqual(exchange.Request.Echo ?? exchange.Request.Bytes) && !exchange.EchoSeen;
        exchange.Doubt = doubt;
        _repeats.Answered(frame);
        if (doubt is not null)
        {
            // Displays answer in order, so if another reply follows, that one is ours.
            _deadline = clock.Now + (exchange.MayMisread ? exchange.Timeout : Quiet);
        }
        else if (reply.Provisional > TimeSpan.Zero)
        {
            _deadline = Clock.Min(_deadline, clock.Now + reply.Provisional);
        }
        else
        {
            Finish(exchange);
        }
    }

    private void ContinueWith(Exchange exchange, Request next)
    {
        _nextByteAt = clock.Now + Clock.Max(exchange.Display.Timing.Gap, exchange.Request.Pause);
        _written = 0;
        exchange.ContinueWith(next);
        tracer.Sent(exchange);
    }

    private Request? NextRequestOf(Exchange exchange)
    {
        // Only one of two replies came, and nothing shows which.
        if (exchange.MayMisread)
        {
            tracer.Note(_listener, "that may have been a late reply to another request");
            return exchange.Request;
        }

        return exchange.Reply is { Outcome: Outcome.Accepted } ? exchange.Reply.Next : null;
    }

    private void SettleOverdue(Exchange exchange)
    {
        if (exchange.Reply is null || exchange.IsUnverified)
        {
            return;
        }

        _overdue.Clear();

        // A doubt is handed on only once, or one lost reply would slow every request that follows.
        var ownReplyMayFollow = exchange.Doubt is { FitsTimedOut: true } && !exchange.MayMisread;
        if (ownReplyMayFollow && link.IsOpen)
        {
            _overdue.AddDoubted(exchange.Request, _listener.Timing.Timeout);
        }
    }

    private void Finish(Exchange exchange)
    {
        SettleOverdue(exchange);
        if (NextRequestOf(exchange) is { } next)
        {
            // If the link has closed, the exchange ends as an unanswered one.
            ContinueWith(exchange, next);
            if (link.IsOpen)
            {
                return;
            }
        }

        _current = null;
        _freeAt = clock.Now;
        if (exchange.Reply is not null && _repeats.TakeExpectation())
        {
            _quietUntil = clock.Now + _listener.Timing.Gap + Quiet;
        }

        // A display that sends back a question it will not answer is no proof that the line echoes.
        var wouldShowAnEcho = !exchange.Request.AnsweredByEcho && exchange.Request.Bytes.Length > 0;
        var wasIgnored = exchange.Reply is null && _listener.IsOnline;
        if (wouldShowAnEcho && !wasIgnored)
        {
            _framer.LineEchoes = exchange.EchoSeen;
        }

        link.Observe(exchange);
        exchange.Finish();
    }
}
