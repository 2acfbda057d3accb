using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Passes progress on, and tells the listener early if the work is going to take long.</summary>
/// <remarks>
/// It speaks in notes, which reach a log as well as a terminal. They depend on the clock, so no answer has them.
/// </remarks>
/// <param name="listener">Gets both.</param>
/// <param name="advice">How to be done sooner.</param>
/// <param name="clock">The time.</param>
internal sealed class Forecast(IListener listener, Message advice, TimeProvider clock) : IProgress<double>
{
    /// <summary>The first steps also pay for setting up, and threads end theirs at about the same time.</summary>
    private static readonly int LeastSteps = 2 * Environment.ProcessorCount;
    private static readonly TimeSpan LeastWatched = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WorthSaying = TimeSpan.FromSeconds(15);

    private readonly Lock _lock = new();
    private readonly long _started = clock.GetTimestamp();
    private int _steps;

    /// <summary>How many quarters were done at the last note.</summary>
    private int? _quartersSaid;

    /// <summary>Says it once, and then again after each quarter of the work.</summary>
    public void Report(double value)
    {
        listener.Report(value);
        lock (_lock)
        {
            var spent = clock.GetElapsedTime(_started);
            int quarters = (int)(4 * value);
            if (++_steps < LeastSteps || spent < LeastWatched || quarters <= _quartersSaid)
                return;
            double secondsLeft = spent.TotalSeconds * (1 - value) / value;
            if (secondsLeft < WorthSaying.TotalSeconds)
                return;
            if (_quartersSaid is null)
                listener.Note($"At this rate the closures take {Roughly(secondsLeft)} more. {advice}");
            else
                listener.Note($"The closures are {25 * quarters}% done, and take {Roughly(secondsLeft)} more.");
            _quartersSaid = quarters;
        }
    }

    private static string Roughly(double seconds) =>
        seconds switch
        {
            < 90 => $"about {5 * Math.Round(seconds / 5)} seconds",
            < 90 * 60 => $"about {Math.Round(seconds / 60)} minutes",
            < 48 * 3600 => $"about {Math.Round(seconds / 3600)} hours",
            _ => $"about {Math.Round(seconds / 86400):N0} days",
        };
}
