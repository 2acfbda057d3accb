using System.Diagnostics;

namespace Byway.Gpu;

/// <summary>Counts the time during which at least one thread was in <see cref="Time"/>.</summary>
internal sealed class SharedStopwatch
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _watch = new();
    private int _threads;

    public double Seconds => _watch.Elapsed.TotalSeconds;

    public void Time(Action work)
    {
        Count(+1);
        try
        {
            work();
        }
        finally
        {
            Count(-1);
        }
    }

    private void Count(int change)
    {
        lock (_lock)
        {
            _threads += change;
            if (_threads > 0)
                _watch.Start();
            else
                _watch.Stop();
        }
    }
}
