using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Simulator;
using Edge.Testing;

namespace Edge.Protocols.Tests.Common;

/// <summary>What the tests that run over every protocol share.</summary>
public static class Suite
{
    public static TheoryData<string> Protocols => [.. ProtocolCatalog.All.Select(protocol => protocol.Id)];

    public static TheoryData<string> SerialProtocols => [.. ProtocolCatalog.All.Where(protocol => protocol.Serial is not null).Select(protocol => protocol.Id)];

    public static TheoryData<string> NetworkProtocols => [.. ProtocolCatalog.All.Where(protocol => protocol.NetworkPorts.Count > 0).Select(protocol => protocol.Id)];

    public static TheoryData<string, string> Models
    {
        get
        {
            TheoryData<string, string> models = [];
            foreach (var protocol in ProtocolCatalog.All)
            {
                protocol.Models.ToList().ForEach(model => models.Add(protocol.Id, model));
            }

            return models;
        }
    }

    public static Rig InStandby(string protocol, double? warmUp = null, double? coolDown = null) => new(protocol, new()
    {
        StartOn = false,
        Simulator = options => options with { WarmUp = Seconds(warmUp), CoolDown = Seconds(coolDown) },
    });

    /// <summary>An input that is not the present one, and whose code means one thing only.</summary>
    public static string OtherInput(this Rig rig) => rig.State.Controls.Find(Names.Input)!.Options.Take(2).First(input => input != rig.Simulator[Names.Input]);

    public static int Count(this Rig rig, string sent) => rig.Sent.Count(meaning => meaning == sent);

    public static void ShouldBe(this CommandResult result, CommandStatus status, Rig rig) =>
        Assert.True(result.Status == status, $"Expected {status}, got {result}\n{rig.RecentTrace()}");

    /// <summary>Every value that <c>state</c> shows as confirmed and that differs from the simulator's.</summary>
    public static List<string> Lies(this Rig rig) =>
    [
        .. rig.State.Values
            .Where(pair => pair.Value is not null && !rig.State.Unconfirmed.Contains(pair.Key) && rig.Simulator.State.ContainsKey(pair.Key))
            .Where(pair => pair.Key != Names.Faults && pair.Value!.ToString() != rig.Simulator[pair.Key])
            .Select(pair => $"{pair.Key}: state says {pair.Value}, the display has {rig.Simulator[pair.Key]}"),
    ];

    /// <summary>Fails unless the power, and every value that is polled, is the simulator's.</summary>
    public static void ShouldBeTrueToTheDisplay(this Rig rig)
    {
        var isOn = rig.Simulator.Phase == PowerPhase.On;
        var unknown = rig.State.Controls.All
            .Where(control => isOn && control is { Readable: true, Writable: true } && rig.Simulator.State.ContainsKey(control.Name) && rig[control.Name] is null)
            .Select(control => $"{control.Name} is unknown");
        List<string> wrong = [.. isOn ? rig.Lies() : [], .. unknown];
        Assert.True(wrong.Count == 0, $"{string.Join('\n', wrong)}\n{rig.RecentTrace()}");
        Assert.True(rig[Names.Phase] == (isOn ? "on" : "off"), $"The phase is {rig[Names.Phase]}, the display is {rig.Simulator.Phase}\n{rig.RecentTrace()}");
    }

    private static TimeSpan? Seconds(double? seconds) => seconds is { } value ? TimeSpan.FromSeconds(value) : null;
}
