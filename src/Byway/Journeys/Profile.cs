using System.Runtime.CompilerServices;

namespace Byway.Journeys;

/// <summary>The best arrival for someone who is at one place by a given time.</summary>
/// <remarks>
/// The entries run from the latest time to the earliest, and each has a better arrival than the one before. A backward
/// scan adds and reads near the end.
/// </remarks>
internal struct Profile
{
    private const int Nearby = 6;

    private (int Time, int Arrival)[]? _entries;
    private int _count;

    /// <summary>The last time at which there is any arrival; null if there is none.</summary>
    public readonly int? Latest => _count == 0 ? null : _entries![0].Time;

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int At(int time)
    {
        int usable = CountFrom(time);
        return usable == 0 ? Timetable.Never : _entries![usable - 1].Arrival;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int time, int arrival)
    {
        int place = CountFrom(time);
        if (arrival < (place == 0 ? Timetable.Never : _entries![place - 1].Arrival))
            Insert(place, time, arrival);
    }

    private void Insert(int place, int time, int arrival)
    {
        int kept = place;
        while (kept < _count && _entries![kept].Arrival >= arrival)
            kept++;
        if (place > 0 && _entries![place - 1].Time == time)
            place--;

        if (_count == (_entries?.Length ?? 0))
            Array.Resize(ref _entries, Math.Max(8, 2 * _count));
        if (kept < _count)
            _entries.AsSpan(kept.._count).CopyTo(_entries.AsSpan(place + 1));
        _entries![place] = (time, arrival);
        _count += place + 1 - kept;
    }

    /// <summary>How many entries are at this time or later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int CountFrom(int time)
    {
        int count = _count;
        while (count > 0 && _entries![count - 1].Time < time)
        {
            if (_count - --count == Nearby)
                return Bisect(time, count);
        }
        return count;
    }

    private readonly int Bisect(int time, int high)
    {
        int low = 0;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_entries![middle].Time >= time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
