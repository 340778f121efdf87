using Edge.Core.Controls;
using Edge.Core.Displays;
using Edge.Core.State;

namespace Edge.Core.Jobs;

internal enum Verdict
{
    Go,

    /// <summary>Something else comes first, and will soon be done.</summary>
    Wait,

    /// <summary>The display has to finish warming or cooling, or to be switched on.</summary>
    Hold,
    Reject,
}

/// <summary>Which commands a display may be sent in which phase.</summary>
internal static class PowerRules
{
    public static Verdict Judge(Job job, List<Job> queue, DisplayModel model)
    {
        var power = model.Power;
        if (model.PulseWanted)
        {
            return Verdict.Wait;
        }

        if (job is PowerJob switching)
        {
            return switching.Wish is null ? Verdict.Go
                : power.IsChanging && power.IsOn != switching.Target ? Verdict.Hold
                : !switching.Target && power.Phase == Phase.On && queue.TakeWhile(other => other != job).Any(other => MustPrecede(other, job)) ? Verdict.Wait
                : Verdict.Go;
        }

        if (job.IsRead || model.Controls.Native(job.Ticket.Control).InStandby)
        {
            return power.IsChanging && job.Ticket.Control is not (Names.Power or Names.Phase or Names.All) ? Verdict.Hold : Verdict.Go;
        }

        var lastSwitch = queue.FindLast(other => other is PowerJob) as PowerJob;
        if (power.Phase == Phase.Warming || (power.Phase != Phase.On && lastSwitch is { Target: true }))
        {
            return Verdict.Hold;
        }

        // Where power cannot be read, "off" is only what we last sent, and the display may well be on.
        if (power.IsOn == false && (model.Pulse == Names.Power || power.IsChanging))
        {
            return Verdict.Reject;
        }

        return lastSwitch is { Target: false } && queue.IndexOf(lastSwitch) < queue.IndexOf(job) ? Verdict.Wait : Verdict.Go;
    }

    // Power-off goes after the commands before it, unless it outranks them or the display is turning them down.
    private static bool MustPrecede(Job earlier, Job off) => earlier is not PowerJob && !earlier.IsRead && !earlier.MetBusy && earlier.Priority <= off.Priority;
}
