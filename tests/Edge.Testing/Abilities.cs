using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Testing;

/// <summary>What a protocol can do, found out from its driver. Suites choose their cases by this, so a new protocol needs no entry in any list.</summary>
public static class Abilities
{
    public static Control? Find(this Protocol protocol, string control) => protocol.CreateDriver(new()).Controls.FirstOrDefault(one => one.Name == control);

    public static bool CanSet(this Protocol protocol, string control) => protocol.Find(control) is { Writable: true };

    public static bool CanRead(this Protocol protocol, string control) => protocol.Find(control) is { Readable: true };

    public static bool CanSetAndRead(this Protocol protocol, string control) => protocol.Find(control) is { Writable: true, Readable: true };

    /// <summary>Whether its power can be set, and is watched in standby too, so that the use of a remote control is noticed.</summary>
    public static bool WatchesPower(this Protocol protocol) =>
        protocol.CanSetAndRead(Names.Power) && protocol.CreateDriver(new()).Timing.StandbyPoll != Timing.Never;

    /// <summary>The longest that its manual allows for the reply to a switch or a choice, for which a lost reply holds the line.</summary>
    public static TimeSpan SlowestReply(this Protocol protocol)
    {
        var driver = protocol.CreateDriver(new());
        var slowest = TimeSpan.Zero;
        foreach (var control in driver.Controls.Where(control => control.Name is Names.Power or Names.Input && control.Writable))
        {
            Value[] values = control.Name == Names.Power ? [Value.On, Value.Off] : [Value.Of(control.Options[0])];
            var timeout = values.Max(value => driver.Write(control.Name, value).Timeout);
            slowest = timeout > slowest ? timeout : slowest;
        }

        return slowest;
    }

    /// <summary>How long its manual has it left alone after power-on.</summary>
    public static TimeSpan PauseAfterPowerOn(this Protocol protocol) =>
        protocol.CanSet(Names.Power) ? protocol.CreateDriver(new()).Write(Names.Power, Value.Of(true)).Pause : TimeSpan.Zero;

    /// <summary>The longest that a command may take, as the manual states it.</summary>
    public static TimeSpan Deadline(Timing timing)
    {
        var tries = 2 * (timing.Retries + 1) * timing.Timeout;
        var least = TimeSpan.FromMinutes(2);
        return timing.Hold + (tries > least ? tries : least);
    }

    /// <summary>Whether no flipped bit in its first round of replies passes for another value.</summary>
    public static bool DetectsFlippedBits(this Protocol protocol, bool network)
    {
        var rig = new Rig(protocol.Id, new() { Polls = false, Network = network });
        var driver = rig.Setups[0].Driver;
        byte[] reply = [];
        rig.Simulator.Sent += (bytes, _) => reply = bytes;
        foreach (var control in driver.Controls.Where(control => control is { Readable: true, Writable: true }))
        {
            reply = [];
            rig.Send(control.Name, null);
            if (reply.Length > 0 && !RejectsEveryFlip(driver, driver.Read(control.Name), reply))
            {
                return false;
            }
        }

        return true;
    }

    private static bool RejectsEveryFlip(Driver driver, Request request, byte[] reply)
    {
        var truth = Meaning(driver, request, reply);
        for (var bit = 0; bit < reply.Length * 8; bit++)
        {
            byte[] flipped = [.. reply];
            flipped[bit / 8] ^= (byte)(1 << (bit % 8));
            if (Meaning(driver, request, flipped) is { } meaning && meaning != truth)
            {
                return false;
            }
        }

        return truth is not null;
    }

    private static string? Meaning(Driver driver, Request request, byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return null;
        }

        var scan = driver.Frame(bytes);
        var isFrame = scan.Kind is ScanKind.Frame or ScanKind.FrameIfQuiet;
        var reply = isFrame ? request.Match(bytes.AsSpan(0, Math.Min(scan.Length, bytes.Length))) : null;
        return reply is { Outcome: Outcome.Accepted } ? $"{reply.Phase} {string.Join(' ', reply.Values)}" : null;
    }
}
