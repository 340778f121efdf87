using Edge.EndToEnd.Tests.Harness;

namespace Edge.EndToEnd.Tests.Faults;

/// <summary>One display of a running room, as its user sees it on the broker.</summary>
internal sealed record Watched(TestRoom Room, TestDisplay Display)
{
    /// <summary>What it has been since it first was online.</summary>
    public IEnumerable<string> Availability =>
        Room.Probe.On($"{Display.Topic}/availability").Select(seen => seen.Text).SkipWhile(text => text == "offline");

    /// <summary>The values that a key of its state has had, without repeats or unknowns.</summary>
    public List<string> History(string key)
    {
        var values = Room.Probe.On($"{Display.Topic}/state").Select(state => state[key]).OfType<string>().ToList();
        return [.. values.Where((value, index) => index == 0 || value != values[index - 1])];
    }

    public Task<Seen> Set(string control, string value) => Room.SetAsync(Display, control, value);

    public Task<Task<Seen>> Begin(string control, string value) => Room.Probe.BeginSetAsync(Display.Topic, control, value);

    public Task<Seen> Get(string control) => Room.Probe.AskAsync($"{Display.Topic}/get", control, $"{Display.Topic}/result");

    public Task Shows(string key, string value) => Room.Probe.WaitForState(Display.Topic, key, value);

    public Task Becomes(string availability) => Room.Probe.WaitForLatest($"{Display.Topic}/availability", availability);

    public Task HasBeenAsked(int more)
    {
        var count = Display.Requests.Count + more;
        return Wait.Until(() => Display.Requests.Count >= count, $"{more} more requests to {Display.Id}");
    }

    /// <summary>An input other than the present one.</summary>
    public string OtherInput() => Room.Probe.Latest($"{Display.Topic}/capabilities")!.Json.GetProperty("controls").GetProperty("input")
        .GetProperty("options").EnumerateArray().Select(option => option.ToString()).First(option => option != Display["input"]);

    /// <summary>Sets the volume, and sees that display, result and state agree.</summary>
    public async Task TakesVolume(string volume)
    {
        var result = await Set("volume", volume);
        Assert.Equal((volume, volume), (result["value"], Display["volume"]));
        await Shows("volume", volume);
    }
}
