using Byway.Primitives;
using Byway.Questions;

namespace Byway.Tests;

public class ForecastTests
{
    [Fact]
    public void Long_work_is_announced_early_and_after_each_quarter()
    {
        var notes = NotesFor(steps: 10_000, TimeSpan.FromMilliseconds(120));
        Assert.Equal(
            [
                "At this rate the closures take about 20 minutes more. Do less.",
                "The closures are 25% done, and take about 15 minutes more.",
                "The closures are 50% done, and take about 10 minutes more.",
                "The closures are 75% done, and take about 5 minutes more.",
            ],
            notes
        );
    }

    [Fact]
    public void Short_work_is_not_announced() => Assert.Empty(NotesFor(steps: 1000, TimeSpan.FromMilliseconds(10)));

    private static List<string> NotesFor(int steps, TimeSpan each)
    {
        var watcher = new Watcher();
        var forecast = new Forecast(watcher, "Do less.", watcher);
        for (int step = 1; step <= steps; step++)
        {
            watcher.Now += each;
            forecast.Report((double)step / steps);
        }
        Assert.Equal(1, watcher.Done);
        return watcher.Notes;
    }

    private sealed class Watcher : TimeProvider, IListener
    {
        public TimeSpan Now { get; set; }

        public double Done { get; private set; }

        public List<string> Notes { get; } = [];

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;

        public void Note(Message note) => Notes.Add(note.ToString());

        public void Report(double value) => Done = value;

        public void StartSolving() { }

        public void Stage(string name) { }
    }
}
