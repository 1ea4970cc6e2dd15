"""Hyperstreamlines by their definition: whether a point is inside, asked all along each ray."""

import numpy as np

from paraview_helpers import polylines
from tubes import rays_of


def unit(vector):
    return vector / np.linalg.norm(vector)


def rotation(axis, angle):
    cross = np.cross(np.eye(3), unit(np.asarray(axis, float)))
    return np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross


def least_rotation(start, end):
    axis = np.cross(start, end)
    sine = np.linalg.norm(axis)
    return rotation(axis, np.arctan2(sine, start @ end)) if sine > 1e-12 else np.eye(3)


def tensor(major, medium, values):
    major = unit(np.asarray(major, float))
    minor = unit(np.cross(major, medium))
    axes = np.column_stack([major, np.cross(minor, major), minor])
    return axes @ np.diag(values) @ axes.T


def tensor_lines(fibers, tensors, components=6, **arrays):
    values = np.concatenate(tensors).reshape(-1, 9).astype(float)
    return polylines(fibers, {}, {"Tensors": values[:, [0, 4, 8, 1, 5, 2]] if components == 6
                                  else values, **arrays})


def segments_of(fiber, tensors):
    """For each segment and both its ends: the point, the plane, the wide axis and the radii."""
    chords = [unit(chord) for chord in np.diff(fiber, axis=0)]
    normals = [unit(before + after) for before, after in zip(chords[:1] + chords,
                                                             chords + chords[-1:])]
    for number, chord in enumerate(chords):
        ends = []
        for at in (number, number + 1):
            values, vectors = np.linalg.eigh(tensors[at])
            major = vectors[:, 2] * np.sign(vectors[:, 2] @ normals[at])
            wide = least_rotation(normals[at], chord) @ least_rotation(major, normals[at])
            ends.append((fiber[at], normals[at], wide @ vectors[:, 1], values[1::-1]))
        yield chord, ends


def is_inside(points, chord, ends, scale, swelling):
    (start, first_plane, wide, first_radii), (end, last_plane, last_wide, last_radii) = ends
    behind = (points - start) @ first_plane / (chord @ first_plane)
    ahead = (end - points) @ last_plane / (chord @ last_plane)
    share = np.clip(behind / (behind + ahead), 0, 1)
    narrow = np.cross(chord, wide)
    twist = np.arctan((last_wide @ narrow) / (last_wide @ wide))
    place = (points - start) @ (wide + 1j * narrow) * np.exp(-1j * twist * share)
    radii = scale * (first_radii + share[..., None] * (last_radii - first_radii)) + swelling
    return ((behind >= -1e-9) & (ahead >= -1e-9) &
            (np.hypot(place.real / radii[..., 0], place.imag / radii[..., 1]) <= 1))


def marched_distances(view, fibers, tensors, scale, swelling, step):
    """How far each ray goes until it is inside, with the radii greater by `swelling`."""
    starts, directions = rays_of(view)
    nearest = np.full(starts.shape[:2], np.inf)
    for fiber, its_tensors in zip(fibers, tensors):
        for chord, ends in segments_of(np.asarray(fiber, float), its_tensors):
            # Each ray is marched where it is in a box around the segment.
            reach = scale * max(end[3][0] for end in ends) + abs(swelling)
            overhang = reach * max(np.linalg.norm(np.cross(end[1], chord)) / (end[1] @ chord)
                                   for end in ends)
            axes = np.column_stack([ends[0][2], np.cross(chord, ends[0][2]), chord])
            length = np.linalg.norm(ends[1][0] - ends[0][0])
            box = np.array([[-reach, -reach, -overhang], [reach, reach, length + overhang]])
            with np.errstate(divide="ignore", invalid="ignore"):
                sides = (box[:, None, None] - (starts - ends[0][0]) @ axes) / (directions @ axes)
            enter, leave = sides.min(axis=0).max(axis=-1), sides.max(axis=0).min(axis=-1)
            near = enter < np.minimum(leave, nearest)
            if near.any():
                ways = enter[near, None] + np.arange(0, (leave - enter)[near].max() + step, step)
                points = starts[near, None] + ways[..., None] * directions[near, None]
                found = np.where(is_inside(points, chord, ends, scale, swelling), ways, np.inf)
                nearest[near] = np.minimum(nearest[near], found.min(axis=1))
    return nearest
