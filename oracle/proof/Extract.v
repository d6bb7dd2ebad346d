(* Writes the proved functions as model.ml, tree.ml and stored.ml, with OCaml's integers for numbers. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Funseqset Require Import Model Finger.
From Funseqset Require Rotation WideMeaning.

Extraction "model.ml" lone_vertices perform connected search_for pair_in.
Extraction "tree.ml" push_front push_back view_front view_back append reverse split split_at of_tree.
Extraction "stored.ml" Rotation.rotations Rotation.trees_after Wide.wide_split Wide.wide_concat WideMeaning.listed.
