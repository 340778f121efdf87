using Edge.Core.Drivers;

namespace Edge.Core.Jobs;

/// <summary>What a job does about a move that fails.</summary>
internal enum MoveKind
{
    /// <summary>A read that the job needs. It is retried, and its failure ends the job.</summary>
    Question,

    /// <summary>A read that the job can do without. It is retried, and the job goes on whatever comes.</summary>
    Check,

    /// <summary>A <see cref="Check"/> after the work is done, which other commands may overtake.</summary>
    ReadBack,

    /// <summary>A read that is sent once. The job goes on whatever comes.</summary>
    Probe,

    /// <summary>A write that is safe to repeat. It is retried, and its failure ends the job.</summary>
    Order,

    /// <summary>A write that is not. If it goes unanswered, the job goes on to find out what happened.</summary>
    OneShot,
}

/// <summary>One exchange of a job. The request is built at the moment of sending.</summary>
/// <param name="Kind">What a failure leads to.</param>
/// <param name="Meaning">For the trace.</param>
/// <param name="Build">Makes the request.</param>
/// <param name="Asks">The control that a read is for.</param>
internal sealed record Move(MoveKind Kind, string Meaning, Func<Request> Build, string? Asks = null)
{
    public TimeSpan Delay { get; init; }

    public bool IsRaw { get; init; }

    public bool Writes => Kind is MoveKind.Order or MoveKind.OneShot;
}
