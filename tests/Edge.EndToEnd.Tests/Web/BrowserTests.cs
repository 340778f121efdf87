using System.Text.RegularExpressions;
using Edge.EndToEnd.Tests.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Edge.EndToEnd.Tests.Web;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_technician_powers_on_moves_the_volume_presses_a_wall_button_and_sees_a_fault()
    {
        using var room = new WebRoom(on: false, phaseSeconds: 6);
        await room.StartAsync();
        var page = await chromium.OpenAsync(room.Url);
        var phase = page.Locator(".display .pill");
        await Expect(phase).ToHaveTextAsync("Off");
        await Button(page, "Mute on").ClickAsync();
        await Expect(Control(page, "mute").Locator(".result")).ToHaveTextAsync("Rejected");
        await Expect(Control(page, "mute").Locator(".error")).ToContainTextAsync("off");

        await Button(page, "Power on").ClickAsync();
        await Expect(phase).ToHaveTextAsync("Warming up");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Input" }).SelectOptionAsync("video1");
        await Expect(Control(page, "input").Locator(".result")).ToHaveTextAsync("Waiting for the display");
        await Expect(phase).ToHaveTextAsync("On");
        await Wait.Until(() => room.Display["input"] == "video1", "the held input");

        await Volume(page).FillAsync("33");
        await Expect(Control(page, "volume").Locator(".result")).ToHaveTextAsync("✓ Confirmed");
        Assert.Equal("33", room.Display["volume"]);

        await Button(page, "LED off Silence").ClickAsync();
        await Expect(Button(page, "LED on Silence")).ToBeVisibleAsync();
        await Expect(Button(page, "Mute on")).ToHaveAttributeAsync("aria-pressed", "true");
        Assert.Equal("on", room.Display["mute"]);
        await Button(page, "Quiet").ClickAsync();
        await Expect(page.Locator("#scenes .result")).ToHaveTextAsync("✓ Quiet is done");
        await Expect(Volume(page)).ToHaveValueAsync("3");

        room.Display.Host.Do(() => room.Display.Host.Display.FanFailed = true);
        await Expect(page.Locator(".display .notice")).ToHaveTextAsync("Fault: Fan");
        await Expect(page.Locator(".facts")).ToContainTextAsync("1234 h");
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task A_slider_stays_under_the_finger_and_the_keyboard_keeps_its_place()
    {
        using var room = await WebRoom.StartedAsync();
        var page = await chromium.OpenAsync(room.Url);
        var volume = Volume(page);
        await Expect(volume).ToHaveValueAsync(room.Display["volume"]);
        await volume.HoverAsync();
        var box = (await volume.BoundingBoxAsync())!;
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + box.Width, box.Y + (box.Height / 2), new() { Steps = 15 });
        await Wait.Until(() => room.Display["volume"] == "63", "the drag's last value");

        await room.SendAsync("POST /api/displays/projector/set/volume", "10");
        await room.SendAsync("POST /api/displays/projector/set/mute", "on");
        await Expect(Button(page, "Mute on")).ToHaveAttributeAsync("aria-pressed", "true");
        Assert.Equal("63", await volume.InputValueAsync());
        await page.Mouse.UpAsync();
        await Expect(volume).ToHaveValueAsync("10");

        foreach (var key in new[] { "ArrowRight", "ArrowRight", "ArrowRight", "Tab", "Tab", "Enter" })
        {
            await page.Keyboard.PressAsync(key);
        }

        await Expect(Button(page, "Mute off")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(Button(page, "Mute off")).ToBeFocusedAsync();
        await Wait.Until(() => room.Display["volume"] == "13", "three steps by keyboard");
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task Scrolling_over_a_slider_leaves_it_alone_but_a_tap_sets_it()
    {
        using var room = await WebRoom.StartedAsync(room => room.Display["volume"] = "5");
        var page = await chromium.OpenAsync(room.Url, touch: true);
        var volume = Volume(page);
        await Expect(volume).ToHaveValueAsync("5");
        var box = (await volume.BoundingBoxAsync())!;
        var screen = await page.Context.NewCDPSessionAsync(page);
        foreach (var (type, rise) in new[] { ("touchStart", 0), ("touchMove", 5), ("touchMove", 40), ("touchMove", 80), ("touchEnd", 80) })
        {
            Dictionary<string, object>[] finger = [new() { ["x"] = box.X + box.Width - 12, ["y"] = box.Y + (box.Height / 2) - rise }];
            await screen.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = type == "touchEnd" ? [] : finger });
        }

        await page.WaitForFunctionAsync("() => scrollY > 0");
        await Expect(volume).ToHaveValueAsync("5");
        await volume.TapAsync(new() { Position = new() { X = 2, Y = box.Height / 2 } });
        await Wait.Until(() => room.Display["volume"] == "0", "the tap's value");
        Assert.Single(room.Display.Requests, request => request.StartsWith("03 10 00 00 05 05", StringComparison.Ordinal));
    }

    [Fact]
    public async Task After_signing_in_the_page_recovers_by_itself_from_a_restart()
    {
        using var room = await WebRoom.StartedAsync(room => room.UseToken());
        var page = await chromium.OpenAsync(room.Url);
        await SignInAsync(page, "guess");
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("That is not this room's token.");
        await SignInAsync(page, WebRoom.Token);
        await Volume(page).FocusAsync();
        Assert.Equal((room.Url + "/", ""), (page.Url, await page.EvaluateAsync<string>("document.cookie")));

        room.Daemon.Kill();
        await Expect(page.Locator("#banner")).ToContainTextAsync("does not answer");
        room.Display["volume"] = "41";
        await room.StartAsync();
        await Expect(Volume(page)).ToHaveValueAsync("41");
        await Expect(page.Locator("#banner")).ToBeHiddenAsync();
        await Expect(Volume(page)).ToBeFocusedAsync();

        await Button(page, "Sign out").ClickAsync();
        await Expect(Button(page, "Sign in")).ToBeVisibleAsync();
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task Hostile_names_stay_text_and_service_controls_are_not_offered()
    {
        const string markup = "<img src=x onerror=alert(1)></h1>\"'&amp;";
        using var room = await WebRoom.StartedAsync(room =>
        {
            (room.Name, room.ButtonName, room.Display["serial_number"]) = (markup, markup, "<hr id=x>");
            room.Display.Settings = "allow_service: true, name: \"<script>alert(2)</script>\"";
        });
        var page = await chromium.OpenAsync(room.Url);
        await page.GetByText("Wire trace and queue").ClickAsync();
        await page.GetByText("Readings and link").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync(markup);
        await Expect(page.Locator("#panel button").First).ToHaveTextAsync(markup);
        await Expect(page.Locator(".display h2")).ToHaveTextAsync("<script>alert(2)</script>");
        await Expect(page.Locator(".readings").First).ToContainTextAsync("<hr id=x>");
        await Expect(page.Locator("#lines")).ToContainTextAsync("serial_number=<hr id=x>");

        Assert.Equal(0, await page.Locator("main img, h1 *, body script, hr, [data-control=raw]").CountAsync());
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task The_trace_shows_what_waits_and_what_is_sent_and_the_page_follows_a_reload()
    {
        using var room = new WebRoom(on: false, phaseSeconds: 600);
        await room.StartAsync();
        var page = await chromium.OpenAsync(room.Url);
        await page.GetByText("Wire trace and queue").ClickAsync();
        await page.GetByLabel("Filter the trace").FillAsync("02 00 00 00 00 02");
        await Button(page, "Power on").ClickAsync();
        await Expect(page.Locator("#lines li:visible").First).ToHaveTextAsync(new Regex("projector→.*power.*02 00 00 00 00 02"));
        await Button(page, "Blank picture on").ClickAsync();
        await Expect(page.Locator("#queue")).ToHaveTextAsync("projector: blank on (normal, held)");

        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download bug report").ClickAsync());
        Assert.Contains("projector > 02 00 00 00 00 02", await File.ReadAllTextAsync(await download.PathAsync()), StringComparison.Ordinal);

        room.Name = "Renamed";
        room.Daemon.Reload(room.Yaml);
        await Expect(page).ToHaveTitleAsync("Renamed · RoomEdge");
        room.Display.Host.Unplug();
        await Expect(page.Locator(".display .pill")).ToHaveTextAsync("Offline");
        await Expect(page.Locator(".display .notice")).ToContainTextAsync("port");
        Assert.Empty(chromium.Complaints);
    }

    private static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static ILocator Control(IPage page, string name) => page.Locator($"[data-control={name}]");

    private static ILocator Volume(IPage page) => page.GetByRole(AriaRole.Slider, new() { Name = "Volume" });

    private static async Task SignInAsync(IPage page, string token)
    {
        await page.GetByLabel("Token").FillAsync(token);
        await Button(page, "Sign in").ClickAsync();
    }
}
