world: {scene: plaza}
