using Edge.Core.Scheduling;

namespace Edge.Core.Displays;

/// <summary>Whether a display is there, and if not, the likeliest reason.</summary>
internal sealed class Presence(string standbyHint)
{
    public const int MissesUntilOffline = 3;

    private int _misses;

    public bool IsOnline { get; private set; }

    public string? Problem { get; private set; }

    /// <summary>Why nothing can be sent at the moment.</summary>
    public string? LinkProblem { get; set; }

    /// <summary>Why the display will not let us in.</summary>
    public string? LoginProblem { get; set; }

    public void Heard() => (_misses, IsOnline, Problem, LoginProblem) = (0, true, null, null);

    /// <summary>Counts a failure; true if there have now been too many in a row.</summary>
    public bool Missed() => (_misses = Math.Min(_misses + 1, MissesUntilOffline)) == MissesUntilOffline;

    /// <summary>True if the link had failed, in which case the verdict on the display is open again.</summary>
    public bool LinkRestored()
    {
        if (LinkProblem is null)
        {
            return false;
        }

        (LinkProblem, Problem, _misses) = (null, LoginProblem, 0);
        return true;
    }

    public void Lose(string problem) => (IsOnline, Problem) = (false, problem);

    /// <summary>What an unanswered exchange points to, as advice.</summary>
    public string Diagnose(Exchange exchange) => exchange switch
    {
        { Reply.Reason: { } reason } => $"The request did not get through ({reason}); check the cable and the serial settings.",
        { JunkBytes: > 0 } => "Only junk came back; check the speed, the parity and the protocol.",
        { EchoSeen: true } => "Only the request's own echo came back; check for a loopback plug, a shorted cable or a display without mains.",
        _ => $"Check its mains, the cable and the port's settings. If it is in standby, {standbyHint}.",
    };
}
