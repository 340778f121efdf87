using System.Text;
using Edge.Core.Commands;
using Edge.Testing;

namespace Edge.Protocols.Tests.Behaviour;

internal static class Checks
{
    /// <summary>Sends a command that must succeed.</summary>
    public static CommandResult Obeys(this Rig rig, string control, string? text) => rig.Ends(CommandStatus.Ok, control, text);

    public static void Refuses(this Rig rig, string control, string text, string because) =>
        Assert.Contains(because, rig.Ends(CommandStatus.Refused, control, text).Error, StringComparison.Ordinal);

    /// <summary>The requests that reached the simulator, as text.</summary>
    public static List<string> Heard(this Rig rig) => [.. rig.Requests.Select(request => Encoding.Latin1.GetString(request.Bytes))];

    public static Rig RunUntil(this Rig rig, string control, string? value, double limitSeconds = 600) =>
        rig.RunUntil(() => rig[control] == value, limitSeconds);

    private static CommandResult Ends(this Rig rig, CommandStatus status, string control, string? text)
    {
        var result = rig.Send(control, text);
        Assert.True(result.Status == status, $"{control} {text}: {result}\n{rig.RecentTrace(30)}");
        return result;
    }
}
