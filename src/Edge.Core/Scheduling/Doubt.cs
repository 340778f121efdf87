namespace Edge.Core.Scheduling;

/// <summary>Why a frame may be the reply to an earlier request.</summary>
/// <param name="FitsTimedOut">It fits a request that got no reply at all.</param>
/// <param name="FitsAnother">It fits a request that is not the same as the one in flight, so it could mean something else.</param>
internal readonly record struct Doubt(bool FitsTimedOut, bool FitsAnother);
