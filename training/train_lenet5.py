"""Trains the built-in LeNet5 and writes it as ONNX.

usage: train_lenet5.py MNIST_5K_CSV OUT_ONNX

The input has no header: each row is 784 pixels from 0 to 255, then the label. It holds none of MNIST's test images,
and this script never reads those. Needs PyTorch and NumPy (Debian: python3-torch).
"""

import sys

import numpy as np
import torch
from torch import nn
from torch.nn import functional

EPOCHS, BATCH = 120, 64


def lenet5() -> nn.Sequential:
    """LeCun's layer sizes, with the ReLU and max pooling that are usual today. Takes flat images, gives logits."""
    return nn.Sequential(
        nn.Unflatten(1, (1, 32, 32)),
        *(nn.Conv2d(1, 6, 5), nn.ReLU(), nn.MaxPool2d(2)),
        *(nn.Conv2d(6, 16, 5), nn.ReLU(), nn.MaxPool2d(2)),
        nn.Flatten(),
        *(nn.Linear(400, 120), nn.ReLU()),
        *(nn.Linear(120, 84), nn.ReLU()),
        nn.Linear(84, 10),
    )


class Probabilities(nn.Module):
    """The trained layers and a softmax, with a reshape that leaves the batch size free in ONNX."""

    def __init__(self, network: nn.Sequential):
        super().__init__()
        self.layers = network[1:]

    def forward(self, pixels: torch.Tensor) -> torch.Tensor:
        return self.layers(pixels.reshape(-1, 1, 32, 32)).softmax(1)


def spread(*shape: int) -> torch.Tensor:
    return 2 * torch.rand(*shape) - 1


def augment(images: torch.Tensor) -> torch.Tensor:
    """A random affine map, a smooth warp and a change of stroke weight for each image."""
    count = len(images)
    angle, scale = 0.22 * spread(count), 1 + 0.14 * spread(count, 2)
    cos, sin, shear = angle.cos(), angle.sin(), 0.2 * spread(count)
    linear = torch.stack([cos, shear - sin, sin, cos], 1).view(count, 2, 2) * scale[:, :, None]
    grid = functional.affine_grid(torch.cat([linear, 0.12 * spread(count, 2, 1)], 2), images.shape, False)
    warp = functional.interpolate(0.08 * spread(count, 2, 5, 5), 32, mode="bicubic", align_corners=True)
    moved = functional.grid_sample(images, grid + warp.permute(0, 2, 3, 1), align_corners=False)
    return moved.clamp(1e-6, 1) ** (0.6 * spread(count, 1, 1, 1)).exp()


def main(data: str, out: str) -> None:
    torch.manual_seed(1)
    torch.set_num_threads(1)
    rows = torch.from_numpy(np.loadtxt(data, delimiter=",", dtype=np.float32))
    images, labels = functional.pad(rows[:, :784].view(-1, 1, 28, 28) / 255, (2, 2, 2, 2)), rows[:, 784].long()
    network = lenet5()
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.02)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=EPOCHS * -(-len(rows) // BATCH))
    for epoch in range(EPOCHS):
        total = 0.0
        for batch in torch.randperm(len(rows)).split(BATCH):
            loss = functional.cross_entropy(network(augment(images[batch]).flatten(1)), labels[batch])
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
            total += loss.item() * len(batch)
        print(f"epoch {epoch}: loss {total / len(rows):.4f}", flush=True)
    free = {"pixels": {0: "batch"}, "probabilities": {0: "batch"}}
    names = {"input_names": ["pixels"], "output_names": ["probabilities"]}
    torch.onnx.export(Probabilities(network).eval(), torch.zeros(1, 1024), out, dynamic_axes=free, opset_version=13, **names)


if __name__ == "__main__":
    main(*sys.argv[1:])
