using Edge.Core.Scenes;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Core.Tests.Scenes;

public class EventLoopTests
{
    [Fact]
    public async Task On_the_system_clock_work_from_many_threads_runs_one_piece_at_a_time_and_outlives_an_error()
    {
        List<Exception> errors = [];
        using var loop = new EventLoop(TimeProvider.System, errors.Add);
        var count = 0;
        var rung = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        loop.Post(() => throw new InvalidOperationException());
        Parallel.For(0, 10_000, _ => loop.Post(() => count++));
        loop.Post(() => loop.CreateAlarm(() => rung.SetResult(count)).Set(TimeSpan.FromMilliseconds(5)));
        Assert.Equal(10_000, await rung.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Single(errors);
    }

    [Fact]
    public void Alarms_ring_in_order_and_a_cleared_one_not_at_all()
    {
        var time = new FakeTimeProvider();
        using var loop = new EventLoop(time, error => Assert.Fail(error.ToString()));
        List<int> rung = [];
        loop.Post(() =>
        {
            var second = loop.CreateAlarm(() => rung.Add(2));
            second.Set(TimeSpan.FromSeconds(2));
            loop.CreateAlarm(() => rung.Add(100)).Set(TimeSpan.FromDays(100));
            loop.CreateAlarm(() => rung.Add(3)).Set(TimeSpan.FromSeconds(3));
            loop.CreateAlarm(second.Clear).Set(TimeSpan.FromSeconds(1));
        });
        time.Advance(TimeSpan.FromDays(100));
        Assert.Equal([3, 100], rung);
    }

    [Fact]
    public void A_burst_of_one_signal_runs_its_work_once()
    {
        using var loop = new EventLoop(new FakeTimeProvider(), error => Assert.Fail(error.ToString()));
        var runs = 0;
        var signal = loop.CreateSignal(() => runs++);
        loop.Post(() => Parallel.For(0, 100, _ => signal.Raise()));
        Assert.Equal(1, runs);
        signal.Raise();
        Assert.Equal(2, runs);
    }
}
