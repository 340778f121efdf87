using Edge.Core.Commands;
using Edge.Core.State;

namespace Edge.Core.Scenes;

/// <summary>What scenes and the panel count as trouble.</summary>
public static class Outcomes
{
    /// <summary>A superseded command gave way to a later wish, which is no failure.</summary>
    public static bool IsFailure(this CommandResult result) => result.Status is not (CommandStatus.Ok or CommandStatus.Superseded);

    /// <summary>Known to be out of reach, as opposed to not asked yet.</summary>
    public static bool IsOffline(this DisplaySnapshot display) => display is { Online: false, Problem: not null };
}
