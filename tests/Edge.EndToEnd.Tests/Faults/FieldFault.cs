using Edge.EndToEnd.Tests.Harness;
using Edge.Simulator;

namespace Edge.EndToEnd.Tests.Faults;

/// <summary>Something that goes wrong in real rooms, and what must happen then.</summary>
/// <param name="Prepare">Runs before the daemon starts.</param>
internal sealed record FieldFault(string Name, Action<TestDisplay> Prepare, Func<Watched, Task> Run)
{
    public static IReadOnlyList<FieldFault> All { get; } =
    [
        new("silent-warm-up", d => d.Misbehave(f => f.SilentWhileWarming = f.LocksUpWhenRushed = true), SwitchesOnOnce) { PhaseSeconds = 6 },
        new("refusing-while-warming", d => d.Misbehave(f => f.RefusesWhileChanging = true), TheLastWishWins) { PhaseSeconds = 6 },
        new("slow-power-reply", d => d.Misbehave(f => f.PowerReplyDelay = TimeSpan.FromSeconds(3)), SwitchesOnOnce) { PhaseSeconds = 4 },
        new("silent-cool-down", d => d.Misbehave(f => f.SilentWhileCooling = true), SwitchesOffAndOn) { StartsOn = true, PhaseSeconds = 4 },
        new("stale-standby", d => d.Misbehave(f => f.StaleStandby = TimeSpan.FromSeconds(2)), SwitchesOnOnce) { PhaseSeconds = 4 },
        new("lost-replies", d => d.Disturb(f => f.DropEvery = 5), GoesOfflineOnlyWhenAllAreLost) { StartsOn = true },
        new("unplugged-at-start", d => d.Host.Unplug(), HoldsOnForTheAdapter),
        new("eco-silent", d => d.Misbehave(f => f.Eco = EcoStandby.Silent), WakesUp),
        new("eco-loses-first-frame", d => d.Misbehave(f => f.Eco = EcoStandby.LosesFirstFrame), WakesUp),
        new("eco-refuses", d => d.Misbehave(f => f.Eco = EcoStandby.Refuses), BlamesTheStandbySetting),
        new("noise", d => d.Disturb(f => (f.Cut, f.Prefix) = (true, [0x00, 0xFF, 0x93])), TakesNoiseForNothing) { StartsOn = true },
        new("echo", d => d.Disturb(f => f.Echo = f.Cut = true), TakesAnEchoForNothing) { StartsOn = true },
        new("late-reply", _ => { }, KeepsALateValueApart) { StartsOn = true },
        new("split-and-doubled", d => d.Disturb(f => f.Duplicate = true), ReadsRepliesInAnyParts) { StartsOn = true },
    ];

    public bool StartsOn { get; init; }

    public int PhaseSeconds { get; init; } = 2;

    public string Id(string protocol) => $"{Name}_{protocol}";

    public TestDisplay CreateDisplay(string protocol)
    {
        var display = new TestDisplay(Id(protocol), protocol, StartsOn, PhaseSeconds);
        Prepare(display);
        return display;
    }

    private static async Task SwitchesOnOnce(Watched it)
    {
        await it.Shows("phase", "off");
        var result = await it.Set("power", "on");
        await it.TakesVolume("7");
        await it.Shows("phase", "on");
        Assert.Equal(("1", 1), (result["attempts"], it.Display.PowerChanges));
        Assert.Equal(["off", "on"], it.History("power"));
        Assert.Equal(["online"], it.Availability);
    }

    private static async Task TheLastWishWins(Watched it)
    {
        await it.Shows("phase", "off");
        var input = it.OtherInput();
        await it.Set("power", "on");
        Task<Seen>[] results = [await it.Begin("input", input), await it.Begin("power", "off"), await it.Begin("power", "on")];

        Assert.Equal(["ok", "superseded", "ok"], (await Task.WhenAll(results)).Select(result => result["status"]));
        Assert.Equal((PowerPhase.On, input, 1), (it.Display.Phase, it.Display["input"], it.Display.PowerChanges));
    }

    private static async Task SwitchesOffAndOn(Watched it)
    {
        await it.Shows("phase", "on");
        await it.Set("power", "off");
        await it.Set("power", "on");
        await it.Shows("phase", "on");
        Assert.Equal(2, it.Display.PowerChanges);
        Assert.Equal(["online"], it.Availability);
    }

    private static async Task GoesOfflineOnlyWhenAllAreLost(Watched it)
    {
        await it.TakesVolume("7");
        await it.HasBeenAsked(15);
        Assert.Equal(["online"], it.Availability);
        it.Display.Disturb(line => line.DropEvery = 1);
        await it.Becomes("offline");
        it.Display.Disturb(line => line.DropEvery = 0);
        await it.Becomes("online");
    }

    private static async Task HoldsOnForTheAdapter(Watched it)
    {
        await it.Room.Probe.WaitFor($"homeassistant/device/lab/display-{it.Display.Id}/config");
        var result = await it.Begin("power", "on");
        it.Display.Host.Replug();
        Assert.Equal("ok", (await result)["status"]);
        await it.Shows("phase", "on");
    }

    private static async Task WakesUp(Watched it)
    {
        await it.HasBeenAsked(2);
        it.Display.Host.Do(it.Display.Host.Display.Doze);
        await it.Set("power", "on");
        await it.Shows("phase", "on");
        Assert.Equal(1, it.Display.PowerChanges);
    }

    private static async Task BlamesTheStandbySetting(Watched it)
    {
        var result = await await it.Begin("power", "on");
        Assert.NotEqual("ok", result["status"]);
        Assert.Contains("standby", result["error"], StringComparison.OrdinalIgnoreCase);
    }

    private static async Task TakesNoiseForNothing(Watched it)
    {
        for (var burst = 0; burst < 8; burst++)
        {
            it.Display.Host.Do(() => it.Display.Host.Line.InjectNoise(40));
            await Task.Delay(500);
        }

        Assert.Empty(it.Availability);
        it.Display.Disturb(line => line.Cut = false);
        await it.Becomes("online");
        await it.TakesVolume("7");
    }

    private static async Task TakesAnEchoForNothing(Watched it)
    {
        var result = await it.Begin("volume", "7");
        await it.Room.Probe.WaitForLatest("roomedge/lab/health", health =>
            health.Json.GetProperty("displays").GetProperty(it.Display.Id).GetProperty("problem").GetString() is not null);
        Assert.Empty(it.Availability);
        Assert.False(result.IsCompleted && (await result)["status"] == "ok");
        Assert.Empty(it.History("volume"));

        it.Display.Disturb(line => line.Cut = false);
        await result;
        await it.Becomes("online");
        await it.TakesVolume("8");
    }

    private static async Task KeepsALateValueApart(Watched it)
    {
        await it.TakesVolume("7");
        await it.Set("contrast", "9");
        foreach (var control in new[] { "contrast", "brightness", "input" })
        {
            it.Display.Disturb(line => line.DelayNext = TimeSpan.FromMilliseconds(1550));
            Assert.Equal("ok", (await it.Get(control))["status"]);
        }

        Assert.Equal("9", it.History("contrast")[^1]);
        Assert.Equal([it.Display["brightness"]], it.History("brightness"));
        Assert.Equal("7", it.History("volume")[^1]);
    }

    private static async Task ReadsRepliesInAnyParts(Watched it)
    {
        for (var at = 1; at <= 6; at++)
        {
            it.Display.Disturb(line => line.SplitAt = at);
            await it.TakesVolume($"{at}");
        }

        Assert.Equal(["online"], it.Availability);
    }
}
