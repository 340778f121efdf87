namespace Edge.Core.Scheduling;

/// <summary>Notices a line that delivers each reply twice. The copy must be waited for, or it could pass for the next request's reply.</summary>
internal sealed class RepeatHabit
{
    private byte[] _answer = [];
    private bool _wasRepeated;

    public void Answered(byte[] frame) => _answer = frame;

    /// <summary>Looks at a frame that answers no request.</summary>
    /// <returns>Whether it is a copy of the last answer.</returns>
    public bool NoticeCopy(byte[] frame)
    {
        var isCopy = frame.AsSpan().SequenceEqual(_answer);
        _wasRepeated |= isCopy;
        return isCopy;
    }

    /// <summary>Whether a copy of the last answer is to be expected. It is so once for each copy that has come.</summary>
    public bool TakeExpectation()
    {
        var expectsCopy = _wasRepeated;
        _wasRepeated = false;
        return expectsCopy;
    }
}
