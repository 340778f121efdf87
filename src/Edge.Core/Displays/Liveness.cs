using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.Power;
using Edge.Core.Scheduling;

namespace Edge.Core.Displays;

/// <summary>The liveness query: the question whose answer shows that a display is there. It asks for power wherever that works.</summary>
internal sealed class Liveness(PowerMachine power, Clock clock)
{
    private const int SilencesUntilBothAreTried = 4;

    private int _unansweredQueries;
    private bool _isPowersTurn;
    private bool _hasPowerQuestion;
    private bool _gainedPowerQuestion;
    private bool _isWanted = true;
    private int _ignoredPowerQuestions;
    private bool _tookRequestSinceIgnoring;

    /// <summary>The control that is asked for; <c>null</c> if there is none, or none may be asked now.</summary>
    public string? Control
    {
        get
        {
            if (QuestionsWakeDisplay && power.HasSaidOff)
            {
                return null;
            }

            var isPowerWorthAsking = !IgnoresPowerQuestion || _isPowersTurn;
            return _hasPowerQuestion && isPowerWorthAsking ? Names.Power : OtherControl;
        }
    }

    /// <summary>The first readable control besides power.</summary>
    public string? OtherControl { get; private set; }

    public bool AsksPower => Control == Names.Power;

    /// <summary>Whether the display has been seen to take other requests between power questions that it ignored.</summary>
    public bool IgnoresPowerQuestion { get; private set; }

    /// <summary>Whether the driver forbids every question in standby, since any of them would switch the display on.</summary>
    public bool QuestionsWakeDisplay { get; private set; }

    /// <summary>Whether the query is to go before anything else is sent.</summary>
    public bool IsWanted => _isWanted && Control is not null;

    /// <summary>Whether something suggests that the power state has changed, so that the query is due at once.</summary>
    public bool IsInDoubt { get; set; }

    /// <summary>Whether the last query got any answer.</summary>
    public bool WasAnswered { get; private set; }

    public TimeSpan AskedAt { get; private set; } = Clock.LongAgo;

    public void Configure(ControlTable controls, Timing profile, Timing inForce)
    {
        var lackedPowerQuestion = !_hasPowerQuestion && OtherControl is not null;
        _hasPowerQuestion = controls.Find(Names.Power) is { Readable: true };

        // The model that a display reports can bring the power question with it. Nothing is polled until that is answered.
        _gainedPowerQuestion = _hasPowerQuestion && lackedPowerQuestion;
        IsInDoubt |= _gainedPowerQuestion;
        OtherControl = controls.All.FirstOrDefault(control => control.Readable && control.Name != Names.Power)?.Name;
        QuestionsWakeDisplay = profile.StandbyPoll == Timing.Never && inForce.StandbyPoll == Timing.Never;
    }

    public void TakeOver(Liveness earlier) => IgnoresPowerQuestion = earlier.IgnoresPowerQuestion && OtherControl is not null;

    public void Want() => _isWanted = true;

    public void QueryEnded(bool answered)
    {
        AskedAt = clock.Now;
        WasAnswered = answered;
        _unansweredQueries = answered ? 0 : Math.Min(_unansweredQueries + 1, SilencesUntilBothAreTried);

        // In standby a display may answer nothing but the power question, so through a long silence the two take turns.
        _isPowersTurn = _unansweredQueries == SilencesUntilBothAreTried && !_isPowersTurn;
        IsInDoubt = _gainedPowerQuestion;
        _gainedPowerQuestion = false;
        _isWanted = false;
    }

    /// <summary>Any reply that tells the power serves as the query.</summary>
    public void PowerReported()
    {
        AskedAt = clock.Now;
        IsInDoubt = false;
        PowerQuestionAnswered();
    }

    public void PowerQuestionAnswered()
    {
        _ignoredPowerQuestions = 0;
        _tookRequestSinceIgnoring = false;
        IgnoresPowerQuestion = false;
    }

    public void PowerQuestionIgnored()
    {
        _ignoredPowerQuestions = Math.Min(_ignoredPowerQuestions + 1, PowerMachine.MissesUntilStale);
        IgnoresPowerQuestion |= _tookRequestSinceIgnoring && OtherControl is not null;
    }

    // One or two lost replies are no habit, unless the display has not told its power since it was switched on.
    public void OtherRequestAccepted()
    {
        var enough = power.State == PowerState.AssumedOn ? 1 : PowerMachine.MissesUntilStale;
        _tookRequestSinceIgnoring = _ignoredPowerQuestions >= enough;
    }
}
